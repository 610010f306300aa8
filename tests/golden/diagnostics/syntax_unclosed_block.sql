-- expect: SEQ1004
SEQ VT (
  SELECT count(*) FROM employees;
