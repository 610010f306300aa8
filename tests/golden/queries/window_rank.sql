SEQ VT (
  SELECT name, rank() OVER (PARTITION BY dept ORDER BY salary DESC) AS place FROM employees
);
