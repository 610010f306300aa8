SEQ VT (
  SELECT sum(salary) / 2 AS half FROM employees
);
