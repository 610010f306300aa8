WITH employees_events AS (
  SELECT
    employees.dept,
    edge.sign,
    CASE WHEN edge.sign = 1 THEN employees.since ELSE employees.until END AS instant
  FROM employees
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
  WHERE (employees.since < employees.until OR employees.since IS NULL OR employees.until IS NULL)
    AND (edge.sign = 1 OR employees.until IS NOT NULL)
),
employees_changes AS (
  SELECT dept, instant, sum(CAST(sign AS bigint)) AS row_count_change
  FROM employees_events
  GROUP BY dept, instant
  HAVING sum(CAST(sign AS bigint)) <> 0
),
employees_totals AS (
  SELECT
    dept,
    instant AS valid_from,
    lead(instant) OVER (PARTITION BY dept ORDER BY instant) AS valid_to,
    sum(row_count_change) OVER (PARTITION BY dept ORDER BY instant ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) AS row_count
  FROM employees_changes
),
result_rows AS (
  SELECT dept AS team, CAST(row_count AS integer) AS staff, valid_from, valid_to
  FROM employees_totals
  WHERE row_count > 0 AND CAST(row_count AS integer) > 1
),
result_neighbours AS (
  SELECT
    team,
    staff,
    valid_from,
    valid_to,
    CASE
      WHEN lag(valid_to) OVER (PARTITION BY staff, team ORDER BY valid_from) = valid_from THEN 0
      ELSE 1
    END AS starts,
    CASE
      WHEN lead(valid_from) OVER (PARTITION BY staff, team ORDER BY valid_from) = valid_to THEN 0
      ELSE 1
    END AS stops
  FROM result_rows
),
result_runs AS (
  SELECT
    team,
    staff,
    valid_from,
    CASE
      WHEN stops > 0 THEN valid_to
      ELSE lead(valid_to) OVER (PARTITION BY staff, team ORDER BY valid_from)
    END AS valid_to,
    starts
  FROM result_neighbours
  WHERE starts > 0 OR stops > 0
)
SELECT team, staff, valid_from, valid_to
FROM result_runs
WHERE starts > 0;
