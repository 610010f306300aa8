-- expect: SEQ2006
SEQ VT (
  SELECT name, count(*) FROM employees GROUP BY dept
);
