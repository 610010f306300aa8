-- expect: SEQ3002
SEQ VT (
  SELECT name FROM employees WHERE since > 4
);
