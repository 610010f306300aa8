SEQ VT (
  SELECT sum(rating) AS total, avg(rating) AS mean FROM employees
);
