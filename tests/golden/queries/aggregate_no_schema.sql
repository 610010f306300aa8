-- schema: none
SEQ VT (
  SELECT dept, avg(salary) AS mean FROM employees WITH TIME (since, until) GROUP BY dept
);
