-- expect: SEQ2002
SEQ VT (
  SELECT dept FROM employees e JOIN departments d ON d.dept = e.dept
);
