-- expect: SEQ2012
SEQ VT (
  WITH RECURSIVE chain (id) AS (
    SELECT id FROM employees WHERE boss IS NULL
    UNION ALL
    SELECT max(e.id) FROM chain c JOIN employees e ON e.boss = c.id
  )
  SELECT id FROM chain
);
