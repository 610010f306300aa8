SEQ VT (
  SELECT d.title, best.name
  FROM departments d
  CROSS JOIN LATERAL (SELECT e.name FROM employees e WHERE e.dept = d.dept ORDER BY e.salary DESC, e.name LIMIT 1) best
);
