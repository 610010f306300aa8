SEQ VT (
  SELECT DISTINCT dept FROM employees
);
