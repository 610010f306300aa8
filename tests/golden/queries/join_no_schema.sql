-- schema: none
SEQ VT (
  SELECT name, title
  FROM employees WITH TIME (since, until) e, departments d WITH TIME (since, until)
  WHERE d.dept = e.dept AND salary > 50
);
