SEQ VT (
  SELECT name, dept FROM employees
);
