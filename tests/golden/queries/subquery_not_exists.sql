SEQ VT (
  SELECT d.title FROM departments d WHERE NOT EXISTS (SELECT 1 FROM employees e WHERE e.dept = d.dept AND e.salary < d.budget)
);
