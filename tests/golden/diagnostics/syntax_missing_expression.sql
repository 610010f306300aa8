-- expect: SEQ1001
SEQ VT (
  SELECT salary * FROM employees
);
