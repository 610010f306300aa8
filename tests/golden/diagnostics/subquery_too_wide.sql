-- expect: SEQ2008
SEQ VT (
  SELECT name FROM employees WHERE id IN (SELECT owner, hours FROM projects)
);
