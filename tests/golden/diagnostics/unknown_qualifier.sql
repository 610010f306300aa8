-- expect: SEQ2003
SEQ VT (
  SELECT x.name FROM employees e
);
