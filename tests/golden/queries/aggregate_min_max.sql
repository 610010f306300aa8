SEQ VT (
  SELECT dept, min(salary) AS lowest, max(name) AS last_name FROM employees GROUP BY dept
);
