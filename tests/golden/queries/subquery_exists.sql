SEQ VT (
  SELECT e.name FROM employees e WHERE EXISTS (SELECT * FROM projects p WHERE p.owner = e.id)
);
