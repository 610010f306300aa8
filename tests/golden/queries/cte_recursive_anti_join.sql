SEQ VT (
  WITH RECURSIVE chain (id) AS (
    SELECT id FROM employees WHERE boss IS NULL
    UNION ALL
    SELECT e.id
    FROM chain c JOIN employees e ON e.boss = c.id
    WHERE NOT EXISTS (SELECT 1 FROM projects p WHERE p.owner = e.id)
  )
  SELECT count(*) AS idle FROM chain
);
