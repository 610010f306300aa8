-- expect: SEQ2004
SEQ VT (
  SELECT e.name FROM employees e, departments e
);
