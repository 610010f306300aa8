SEQ VT (
  SELECT d.title, (SELECT p.project FROM projects p WHERE p.dept = d.dept ORDER BY p.hours, p.project LIMIT 1) AS smallest
  FROM departments d
);
