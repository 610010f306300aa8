-- time-from: 2024-01-15
-- time-to: 2024-06-01
WITH prices_combined AS (
  SELECT
    price,
    CASE WHEN valid_from >= DATE '2024-01-15' THEN valid_from ELSE DATE '2024-01-15' END AS valid_from,
    CASE WHEN valid_to <= DATE '2024-06-01' THEN valid_to ELSE DATE '2024-06-01' END AS valid_to
  FROM prices
  WHERE (DATE '2024-01-15' < valid_to OR valid_to IS NULL)
    AND (valid_from < DATE '2024-06-01' OR valid_from IS NULL)
    AND (valid_from < valid_to OR valid_from IS NULL OR valid_to IS NULL)
    AND DATE '2024-01-15' < DATE '2024-06-01'
  UNION ALL
  SELECT NULL, DATE '2024-01-15', DATE '2024-06-01'
  FROM dual
),
prices_partials AS (
  SELECT valid_from, valid_to, max(price) AS dearest
  FROM prices_combined
  GROUP BY valid_from, valid_to
),
edge AS (
  SELECT 1 AS sign
  FROM dual
  UNION ALL
  SELECT -1
  FROM dual
),
prices_events AS (
  SELECT
    valid_from,
    valid_to,
    dearest,
    sign,
    CASE WHEN sign = 1 THEN valid_from ELSE valid_to END AS instant
  FROM prices_partials
  CROSS JOIN edge
),
prices_points AS (
  SELECT
    valid_from,
    valid_to,
    dearest,
    sign,
    instant,
    dense_rank() OVER (ORDER BY instant) AS cell,
    lead(instant) OVER (ORDER BY instant) AS next_instant
  FROM prices_events
),
prices_spans AS (
  SELECT dearest, sign, cell, max(cell) OVER (PARTITION BY valid_from, valid_to) AS stop_cell
  FROM prices_points
),
prices_rows AS (
  SELECT
    dearest,
    sign,
    cell,
    stop_cell,
    CAST(power(CAST(2 AS NUMBER(19)),
      floor(ln(CAST(stop_cell - 1 - cell + 1.5 AS double precision)) / ln(CAST(2 AS double precision)))) AS NUMBER(19)) AS block_size
  FROM prices_spans
  WHERE sign > 0
),
prices_pivots AS (
  SELECT
    dearest,
    cell,
    stop_cell,
    stop_cell - 1 - MOD(stop_cell - 1,
      CASE
        WHEN MOD(stop_cell - 1, 2 * block_size) <= stop_cell - 1 - cell THEN 2 * block_size
        ELSE block_size
      END) AS pivot_cell
  FROM prices_rows
),
arm AS (
  SELECT 1 AS direction
  FROM dual
  UNION ALL
  SELECT -1
  FROM dual
),
prices_arms AS (
  SELECT
    dearest,
    pivot_cell,
    direction,
    CASE WHEN direction = 1 THEN stop_cell - pivot_cell ELSE pivot_cell - cell END AS reach
  FROM prices_pivots
  CROSS JOIN arm
),
prices_running AS (
  SELECT
    pivot_cell,
    direction,
    reach,
    coalesce(lead(reach) OVER (PARTITION BY pivot_cell, direction ORDER BY reach DESC), 0) AS next_reach,
    max(dearest) OVER (
      PARTITION BY pivot_cell, direction
      ORDER BY reach DESC
      ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
    ) AS dearest
  FROM prices_arms
),
decimal_digits AS (
  SELECT 0 AS digit
  FROM dual
  UNION ALL
  SELECT 1
  FROM dual
  UNION ALL
  SELECT 2
  FROM dual
  UNION ALL
  SELECT 3
  FROM dual
  UNION ALL
  SELECT 4
  FROM dual
  UNION ALL
  SELECT 5
  FROM dual
  UNION ALL
  SELECT 6
  FROM dual
  UNION ALL
  SELECT 7
  FROM dual
  UNION ALL
  SELECT 8
  FROM dual
  UNION ALL
  SELECT 9
  FROM dual
),
reaches AS (
  SELECT 1 AS reach
  FROM dual
  UNION ALL
  SELECT 30
  FROM dual
  UNION ALL
  SELECT 1000
  FROM dual
),
numbers AS (
  SELECT reach, dd.digit + 10 * dd_2.digit + 100 * dd_3.digit AS n
  FROM decimal_digits dd
  CROSS JOIN decimal_digits dd_2
  CROSS JOIN decimal_digits dd_3
  CROSS JOIN reaches
  WHERE dd.digit + 10 * dd_2.digit + 100 * dd_3.digit < reach
),
prices_pairs AS (
  SELECT
    pr.pivot_cell,
    pr.direction,
    pr.reach,
    pr.next_reach,
    pr.dearest,
    numbers.n + 1000 * numbers_2.n + 1000000 * numbers_3.n + 1 AS step_number
  FROM prices_running pr
  JOIN numbers ON numbers.reach = CASE
      WHEN pr.reach - pr.next_reach > 30 THEN 1000
      WHEN pr.reach - pr.next_reach > 1 THEN 30
      ELSE 1
    END
    AND numbers.n < pr.reach - pr.next_reach
  JOIN numbers numbers_2 ON numbers_2.reach = CASE
      WHEN pr.reach - pr.next_reach > 30000 THEN 1000
      WHEN pr.reach - pr.next_reach > 1000 THEN 30
      ELSE 1
    END
    AND numbers.n + 1000 * numbers_2.n < pr.reach - pr.next_reach
  JOIN numbers numbers_3 ON numbers_3.reach = CAST(CASE
      WHEN pr.reach - pr.next_reach > 1000000000 THEN 'too many rows'
      WHEN pr.reach - pr.next_reach > 30000000 THEN '1000'
      WHEN pr.reach - pr.next_reach > 1000000 THEN '30'
      ELSE '1'
    END AS integer)
    AND numbers.n + 1000 * numbers_2.n + 1000000 * numbers_3.n < pr.reach - pr.next_reach
  WHERE pr.reach > pr.next_reach
),
prices_spread AS (
  SELECT
    dearest,
    CASE
      WHEN direction = 1 THEN pivot_cell + (next_reach + step_number) - 1
      ELSE pivot_cell - (next_reach + step_number)
    END AS cell
  FROM prices_pairs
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
  FROM prices_per_cell ppc
  JOIN prices_cells pc ON pc.cell = ppc.cell
),
result_neighbours AS (
  SELECT
    dearest,
    valid_from,
    valid_to,
    CASE
      WHEN lag(valid_to) OVER (PARTITION BY dearest ORDER BY valid_from) = valid_from THEN 0
      ELSE 1
    END AS starts,
    CASE
      WHEN lead(valid_from) OVER (PARTITION BY dearest ORDER BY valid_from) = valid_to THEN 0
      ELSE 1
    END AS stops
  FROM result_rows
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
