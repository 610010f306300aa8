-- expect: SEQ2005
-- schema: none
SEQ VT (
  SELECT e.name, title
  FROM employees WITH TIME (since, until) e LEFT JOIN departments WITH TIME (since, until) d ON d.dept = e.dept
);
