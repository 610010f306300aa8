SEQ VT (
  SELECT e.name, d.title, p.project
  FROM employees e
  LEFT JOIN departments d ON d.dept = e.dept
  LEFT JOIN projects p ON p.dept = d.dept AND p.owner = e.id
);
