SEQ VT (
  SELECT name, salary FROM employees ORDER BY salary DESC NULLS LAST, name LIMIT 2 OFFSET 1
);
