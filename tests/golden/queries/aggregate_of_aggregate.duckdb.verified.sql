WITH employees_partials AS (
  SELECT dept, since AS valid_from, until AS valid_to, count(*) AS row_count
  FROM employees
  WHERE (since < until) IS NOT FALSE
  GROUP BY dept, since, until
),
employees_events AS (
  SELECT dept, row_count, sign, CASE WHEN sign = 1 THEN valid_from ELSE valid_to END AS instant
  FROM employees_partials
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
  WHERE sign = 1 OR valid_to IS NOT NULL
),
employees_changes AS (
  SELECT dept, instant, sum(sign * row_count) AS row_count_change
  FROM employees_events
  GROUP BY dept, instant
  HAVING sum(sign * row_count) <> 0
),
employees_totals AS (
  SELECT
    instant AS valid_from,
    lead(instant) OVER w AS valid_to,
    sum(row_count_change) OVER w AS row_count
  FROM employees_changes
  WINDOW w AS (
    PARTITION BY dept
    ORDER BY instant NULLS FIRST
    ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
  )
),
teams_combined AS (
  SELECT CAST(row_count AS bigint) AS staff, valid_from, valid_to
  FROM employees_totals
  WHERE row_count > 0
  UNION ALL
  SELECT NULL, NULL, NULL
),
teams_partials AS (
  SELECT valid_from, valid_to, max(staff) AS largest
  FROM teams_combined
  GROUP BY valid_from, valid_to
),
teams_events AS (
  SELECT
    valid_from,
    valid_to,
    largest,
    sign,
    CASE WHEN sign = 1 THEN valid_from ELSE valid_to END AS instant
  FROM teams_partials
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
),
teams_points AS (
  SELECT
    valid_from,
    valid_to,
    largest,
    sign,
    instant,
    dense_rank() OVER w AS cell,
    lead(instant) OVER w AS next_instant,
    lead(sign) OVER w AS next_sign
  FROM teams_events
  WINDOW w AS (ORDER BY CASE WHEN sign < 0 AND instant IS NULL THEN 1 ELSE 0 END, instant NULLS FIRST)
),
teams_spans AS (
  SELECT largest, sign, cell, max(cell) OVER (PARTITION BY valid_from, valid_to) AS stop_cell
  FROM teams_points
),
teams_pivots AS (
  SELECT
    largest,
    cell,
    stop_cell,
    (stop_cell - 1) - (stop_cell - 1) % CAST(power(2, floor(log2(xor(cell - 1, stop_cell - 1) + 0.5))) AS bigint) AS pivot_cell
  FROM teams_spans
  WHERE sign > 0
),
teams_arms AS (
  SELECT
    largest,
    pivot_cell,
    direction,
    CASE WHEN direction = 1 THEN stop_cell - pivot_cell ELSE pivot_cell - cell END AS reach
  FROM teams_pivots
  CROSS JOIN (VALUES (1), (-1)) AS arm (direction)
),
teams_running AS (
  SELECT
    pivot_cell,
    direction,
    reach,
    coalesce(lead(reach) OVER w, 0) AS next_reach,
    max(largest) OVER w AS largest
  FROM teams_arms
  WINDOW w AS (
    PARTITION BY pivot_cell, direction
    ORDER BY reach DESC
    ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
  )
),
teams_spread AS (
  SELECT
    largest,
    CASE
      WHEN direction = 1 THEN pivot_cell + (next_reach + step_number) - 1
      ELSE pivot_cell - (next_reach + step_number)
    END AS cell
  FROM teams_running
  CROSS JOIN generate_series(1, CAST(reach - next_reach AS bigint)) AS series (step_number)
  WHERE reach > next_reach
),
teams_per_cell AS (
  SELECT cell, max(largest) AS largest
  FROM teams_spread
  GROUP BY cell
),
teams_cells AS (
  SELECT cell, instant AS valid_from, next_instant AS valid_to
  FROM teams_points
  WHERE instant < next_instant
    OR (instant IS NOT NULL AND next_instant IS NULL)
    OR (instant IS NULL AND sign = 1 AND (next_instant IS NOT NULL OR next_sign < 0))
),
result_rows AS (
  SELECT tpc.largest, tc.valid_from, tc.valid_to
  FROM teams_per_cell AS tpc
  JOIN teams_cells AS tc ON tc.cell = tpc.cell
),
result_neighbours AS (
  SELECT
    largest,
    valid_from,
    valid_to,
    CASE WHEN lag(valid_to) OVER w = valid_from THEN 0 ELSE 1 END AS starts,
    CASE WHEN lead(valid_from) OVER w = valid_to THEN 0 ELSE 1 END AS stops
  FROM result_rows
  WINDOW w AS (PARTITION BY largest ORDER BY valid_from NULLS FIRST)
),
result_runs AS (
  SELECT
    largest,
    valid_from,
    CASE
      WHEN stops > 0 THEN valid_to
      ELSE lead(valid_to) OVER (PARTITION BY largest ORDER BY valid_from NULLS FIRST)
    END AS valid_to,
    starts
  FROM result_neighbours
  WHERE starts > 0 OR stops > 0
)
SELECT largest, valid_from, valid_to
FROM result_runs
WHERE starts > 0;
