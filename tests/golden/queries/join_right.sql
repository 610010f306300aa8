SEQ VT (
  SELECT d.title, p.project FROM projects p RIGHT JOIN departments d ON d.dept = p.dept AND p.hours > 10
);
