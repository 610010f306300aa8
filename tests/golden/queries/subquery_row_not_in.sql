-- only: pg
SEQ VT (
  SELECT e.name FROM employees e WHERE (e.id, e.dept) NOT IN (SELECT p.owner, p.dept FROM projects p)
);
