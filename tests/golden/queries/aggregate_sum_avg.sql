SEQ VT (
  SELECT dept, count(salary) AS paid, sum(salary) AS total, avg(salary) AS mean, sum(bonus) AS bonuses
  FROM employees
  GROUP BY dept
);
