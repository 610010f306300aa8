SEQ VT (
  SELECT count(*) AS n, count(coalesce(salary, 0)) AS padded, sum(salary) AS total, min(name) AS first_name
  FROM employees
  WHERE dept = 'none'
);
