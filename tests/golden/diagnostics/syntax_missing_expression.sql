-- expect: SEQ1001
SEQ VT (
  SELECT name, FROM employees
);
