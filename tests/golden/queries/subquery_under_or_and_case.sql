SEQ VT (
  SELECT e.name, CASE WHEN e.id IN (SELECT p.owner FROM projects p) THEN 'owner' ELSE 'member' END AS part
  FROM employees e
  WHERE e.remote OR EXISTS (SELECT 1 FROM departments d WHERE d.dept = e.dept)
);
