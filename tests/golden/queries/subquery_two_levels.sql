SEQ VT (
  SELECT d.title
  FROM departments d
  WHERE EXISTS (
    SELECT 1 FROM employees e
    WHERE e.dept = d.dept AND NOT EXISTS (SELECT 1 FROM projects p WHERE p.owner = e.id AND p.hours * 5 < d.budget)
  )
);
