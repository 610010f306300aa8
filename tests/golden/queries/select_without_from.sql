SEQ VT (
  SELECT 'nobody' AS name
  UNION ALL
  SELECT name FROM employees WHERE dept = 'ops'
);
