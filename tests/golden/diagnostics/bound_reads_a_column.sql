-- expect: SEQ3009
SEQ VT FROM salary (
  SELECT name FROM employees
);
