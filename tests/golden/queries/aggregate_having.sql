SEQ VT (
  SELECT count(*) AS staff FROM employees GROUP BY dept HAVING sum(salary) > 80
);
