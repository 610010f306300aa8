-- time-from: 2024-01-15
-- time-to: 2024-06-01
WITH prices_combined AS (
  SELECT
    price,
    greatest(valid_from, DATE '2024-01-15') AS valid_from,
    least(valid_to, DATE '2024-06-01') AS valid_to
  FROM prices
  WHERE (DATE '2024-01-15' < valid_to OR valid_to IS NULL)
    AND (valid_from < DATE '2024-06-01' OR valid_from IS NULL)
    AND greatest(valid_from, DATE '2024-01-15') < least(valid_to, DATE '2024-06-01')
  UNION ALL
  SELECT NULL, DATE '2024-01-15', DATE '2024-06-01'
),
prices_partials AS (
  SELECT valid_from, valid_to, max(price) AS dearest
  FROM prices_combined
  GROUP BY valid_from, valid_to
),
prices_events AS (
  SELECT
    valid_from,
    valid_to,
    dearest,
    sign,
    CASE WHEN sign = 1 THEN valid_from ELSE valid_to END AS instant
  FROM prices_partials
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
),
prices_points AS (
  SELECT
    valid_from,
    valid_to,
    dearest,
    sign,
    instant,
    dense_rank() OVER w AS cell,
    lead(instant) OVER w AS next_instant
  FROM prices_events
  WINDOW w AS (ORDER BY instant)
),
prices_spans AS (
  SELECT dearest, sign, cell, max(cell) OVER (PARTITION BY valid_from, valid_to) AS stop_cell
  FROM prices_points
),
prices_pivots AS (
  SELECT
    dearest,
    cell,
    stop_cell,
    (stop_cell - 1) - (stop_cell - 1) % CAST(power(2, floor(log2(xor(cell - 1, stop_cell - 1) + 0.5))) AS bigint) AS pivot_cell
  FROM prices_spans
  WHERE sign > 0
),
prices_arms AS (
  SELECT
    dearest,
    pivot_cell,
    direction,
    CASE WHEN direction = 1 THEN stop_cell - pivot_cell ELSE pivot_cell - cell END AS reach
  FROM prices_pivots
  CROSS JOIN (VALUES (1), (-1)) AS arm (direction)
),
prices_running AS (
  SELECT
    pivot_cell,
    direction,
    reach,
    coalesce(lead(reach) OVER w, 0) AS next_reach,
    max(dearest) OVER w AS dearest
  FROM prices_arms
  WINDOW w AS (
    PARTITION BY pivot_cell, direction
    ORDER BY reach DESC
    ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
  )
),
prices_spread AS (
  SELECT
    dearest,
    CASE
      WHEN direction = 1 THEN pivot_cell + (next_reach + step_number) - 1
      ELSE pivot_cell - (next_reach + step_number)
    END AS cell
  FROM prices_running
  CROSS JOIN generate_series(1, CAST(reach - next_reach AS bigint)) AS series (step_number)
  WHERE reach > next_reach
),
prices_per_cell AS (
  SELECT cell, max(dearest) AS dearest
  FROM prices_spread
  GROUP BY cell
),
prices_cells AS (
  SELECT cell, instant AS valid_from, next_instant AS valid_to
  FROM prices_points
  WHERE instant < next_instant
),
result_rows AS (
  SELECT ppc.dearest, pc.valid_from, pc.valid_to
  FROM prices_per_cell AS ppc
  JOIN prices_cells AS pc ON pc.cell = ppc.cell
),
result_neighbours AS (
  SELECT
    dearest,
    valid_from,
    valid_to,
    CASE WHEN lag(valid_to) OVER w = valid_from THEN 0 ELSE 1 END AS starts,
    CASE WHEN lead(valid_from) OVER w = valid_to THEN 0 ELSE 1 END AS stops
  FROM result_rows
  WINDOW w AS (PARTITION BY dearest ORDER BY valid_from)
),
result_runs AS (
  SELECT
    dearest,
    valid_from,
    CASE
      WHEN stops > 0 THEN valid_to
      ELSE lead(valid_to) OVER (PARTITION BY dearest ORDER BY valid_from)
    END AS valid_to,
    starts
  FROM result_neighbours
  WHERE starts > 0 OR stops > 0
)
SELECT dearest, valid_from, valid_to
FROM result_runs
WHERE starts > 0;
