SEQ VT (
  SELECT
    name,
    sum(salary) OVER (by_name ROWS BETWEEN 1 PRECEDING AND CURRENT ROW) AS pair,
    count(*) OVER (ORDER BY salary RANGE BETWEEN 15 PRECEDING AND 15 FOLLOWING) AS peers
  FROM employees
  WINDOW by_name AS (ORDER BY name)
);
