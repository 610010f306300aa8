WITH employees_combined AS (
  SELECT dept, since AS valid_from, until AS valid_to
  FROM employees
  WHERE (since < until) IS NOT FALSE
  UNION ALL
  SELECT dept, NULL, NULL
  FROM offices
),
employees_events AS (
  SELECT dept, sign, CASE WHEN sign = 1 THEN valid_from ELSE valid_to END AS instant
  FROM employees_combined
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
  WHERE sign = 1 OR valid_to IS NOT NULL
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
