-- expect: SEQ3006
SEQ VT (
  SELECT name FROM employees WHERE random() < 0.5
);
