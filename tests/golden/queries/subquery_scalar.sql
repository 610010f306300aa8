SEQ VT (
  SELECT e.name, (SELECT d.title FROM departments d WHERE d.dept = e.dept) AS title FROM employees e
);
