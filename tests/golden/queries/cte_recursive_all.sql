SEQ VT (
  WITH RECURSIVE chain (id, name, depth) AS (
    SELECT id, name, 0 FROM employees WHERE boss IS NULL
    UNION ALL
    SELECT e.id, e.name, c.depth + 1 FROM chain c JOIN employees e ON e.boss = c.id
  )
  SELECT name, depth FROM chain
);
