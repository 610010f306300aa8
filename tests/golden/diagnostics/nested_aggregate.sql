-- expect: SEQ2007
SEQ VT (
  SELECT max(count(*)) FROM employees GROUP BY dept
);
