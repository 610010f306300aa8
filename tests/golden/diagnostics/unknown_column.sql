-- expect: SEQ2001
SEQ VT (
  SELECT salery FROM employees
);
