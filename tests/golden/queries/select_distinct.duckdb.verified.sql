WITH employees_events AS (
  SELECT
    employees.dept,
    edge.sign,
    CASE WHEN edge.sign = 1 THEN employees.since ELSE employees.until END AS instant
  FROM employees
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
  WHERE (employees.since < employees.until) IS NOT FALSE
    AND (edge.sign = 1 OR employees.until IS NOT NULL)
),
employees_changes AS (
  SELECT dept, instant, sum(sign) AS rows_change
  FROM employees_events
  GROUP BY dept, instant
  HAVING sum(sign) <> 0
),
employees_counts AS (
  SELECT dept, instant, rows_change, sum(rows_change) OVER w AS rows_now
  FROM employees_changes
  WINDOW w AS (
    PARTITION BY dept
    ORDER BY instant NULLS FIRST
    ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
  )
),
employees_periods AS (
  SELECT
    dept,
    instant AS valid_from,
    lead(instant) OVER (PARTITION BY dept ORDER BY instant NULLS FIRST) AS valid_to,
    least(rows_now, 1) AS copies
  FROM employees_counts
  WHERE least(rows_now, 1) <> least(rows_now - rows_change, 1)
)
SELECT dept, valid_from, valid_to
FROM employees_periods
WHERE copies > 0;
