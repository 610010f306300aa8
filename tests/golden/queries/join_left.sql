SEQ VT (
  SELECT e.name, d.title FROM employees e LEFT JOIN departments d ON d.dept = e.dept
);
