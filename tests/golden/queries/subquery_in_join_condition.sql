SEQ VT (
  SELECT d.title, e.name
  FROM departments d
  LEFT JOIN employees e ON e.dept = d.dept AND e.id IN (SELECT p.owner FROM projects p)
);
