SEQ VT (
  SELECT dept, bool_and(remote) AS all_remote, bool_or(salary > 80) AS any_senior FROM employees GROUP BY dept
);
