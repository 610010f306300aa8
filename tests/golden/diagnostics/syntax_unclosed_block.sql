-- expect: SEQ1001
SEQ VT (
  SELECT count(*) FROM employees;
