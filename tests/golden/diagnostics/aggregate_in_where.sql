-- expect: SEQ2007
SEQ VT (
  SELECT name FROM employees WHERE salary > avg(salary)
);
