-- expect: SEQ1001
SEQ VT (
  SELECT dept FROM employees GROUP dept
);
