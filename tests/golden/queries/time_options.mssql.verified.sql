-- time-from: 2024-01-15
-- time-to: 2024-06-01
WITH prices_combined AS (
  SELECT
    price,
    CASE
      WHEN valid_from >= CAST('2024-01-15' AS DATE) THEN valid_from
      ELSE CAST('2024-01-15' AS DATE)
    END AS valid_from,
    CASE
      WHEN valid_to <= CAST('2024-06-01' AS DATE) THEN valid_to
      ELSE CAST('2024-06-01' AS DATE)
    END AS valid_to
  FROM prices
  WHERE (CAST('2024-01-15' AS DATE) < valid_to OR valid_to IS NULL)
    AND (valid_from < CAST('2024-06-01' AS DATE) OR valid_from IS NULL)
    AND (valid_from < valid_to OR valid_from IS NULL OR valid_to IS NULL)
    AND CAST('2024-01-15' AS DATE) < CAST('2024-06-01' AS DATE)
  UNION ALL
  SELECT NULL, CAST('2024-01-15' AS DATE), CAST('2024-06-01' AS DATE)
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
    CAST(power(CAST(2 AS bigint),
      floor(LOG(CAST(stop_cell - 1 - cell + 1.5 AS float)) / LOG(CAST(2 AS float)))) AS bigint) AS block_size
  FROM prices_spans
  WHERE sign > 0
),
prices_pivots AS (
  SELECT
    dearest,
    cell,
    stop_cell,
    stop_cell - 1 - (stop_cell - 1) % CASE
      WHEN (stop_cell - 1) % (2 * block_size) <= stop_cell - 1 - cell THEN 2 * block_size
      ELSE block_size
    END AS pivot_cell
  FROM prices_rows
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
    coalesce(lead(reach) OVER (PARTITION BY pivot_cell, direction ORDER BY reach DESC), 0) AS next_reach,
    max(dearest) OVER (
      PARTITION BY pivot_cell, direction
      ORDER BY reach DESC
      ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
    ) AS dearest
  FROM prices_arms
),
digits AS (
  SELECT digit
  FROM (VALUES (0), (1), (2), (3), (4), (5), (6), (7), (8), (9)) AS decimal_digits (digit)
),
numbers AS (
  SELECT reach, digits.digit + 10 * digits_2.digit + 100 * digits_3.digit AS n
  FROM digits
  CROSS JOIN digits AS digits_2
  CROSS JOIN digits AS digits_3
  CROSS JOIN (VALUES (1), (30), (1000)) AS reaches (reach)
  WHERE digits.digit + 10 * digits_2.digit + 100 * digits_3.digit < reach
),
prices_pairs AS (
  SELECT
    pr.pivot_cell,
    pr.direction,
    pr.reach,
    pr.next_reach,
    pr.dearest,
    numbers.n + 1000 * numbers_2.n + 1000000 * numbers_3.n + 1 AS step_number
  FROM prices_running AS pr
  JOIN numbers ON numbers.reach = CASE
      WHEN pr.reach - pr.next_reach > 30 THEN 1000
      WHEN pr.reach - pr.next_reach > 1 THEN 30
      ELSE 1
    END
    AND numbers.n < pr.reach - pr.next_reach
  JOIN numbers AS numbers_2 ON numbers_2.reach = CASE
      WHEN pr.reach - pr.next_reach > 30000 THEN 1000
      WHEN pr.reach - pr.next_reach > 1000 THEN 30
      ELSE 1
    END
    AND numbers.n + 1000 * numbers_2.n < pr.reach - pr.next_reach
  JOIN numbers AS numbers_3 ON numbers_3.reach = CAST(CASE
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
  FROM prices_per_cell AS ppc
  JOIN prices_cells AS pc ON pc.cell = ppc.cell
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
