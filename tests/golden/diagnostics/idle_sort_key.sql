-- expect: SEQ3011
SEQ VT (
  SELECT name FROM employees ORDER BY salary
);
