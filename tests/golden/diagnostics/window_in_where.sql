-- expect: SEQ2007
SEQ VT (
  SELECT name FROM employees WHERE rank() OVER (ORDER BY salary) = 1
);
