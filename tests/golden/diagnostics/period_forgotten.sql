-- expect: SEQ3001
-- schema: none
SEQ VT (
  SELECT e.name FROM employees WITH TIME (since, until) e JOIN departments d ON d.dept = e.dept
);
