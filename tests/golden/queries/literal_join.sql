-- optimize: no
SEQ VT (
  SELECT e.name, d.title FROM employees e JOIN departments d ON d.dept = e.dept
);
