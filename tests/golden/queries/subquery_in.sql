SEQ VT (
  SELECT name FROM employees WHERE id IN (SELECT p.owner FROM projects p)
);
