-- expect: SEQ2009
SEQ VT (
  SELECT name FROM employees ORDER BY 2
);
