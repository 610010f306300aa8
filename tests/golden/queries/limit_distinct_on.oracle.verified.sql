WITH employees_per_period AS (
  SELECT
    dept,
    name,
    salary,
    since AS valid_from,
    until AS valid_to,
    row_number() OVER (PARTITION BY since, until, dept ORDER BY salary DESC, name) AS place
  FROM employees
  WHERE since < until
    OR since IS NULL
    OR until IS NULL
),
edge AS (
  SELECT 1 AS sign
  FROM dual
  UNION ALL
  SELECT -1
  FROM dual
),
employees_events AS (
  SELECT
    dept,
    name,
    salary,
    valid_from,
    valid_to,
    sign,
    CASE WHEN sign = 1 THEN valid_from ELSE valid_to END AS instant
  FROM employees_per_period
  CROSS JOIN edge
  WHERE place <= 1
),
employees_points AS (
  SELECT
    dept,
    name,
    salary,
    valid_from,
    valid_to,
    sign,
    instant,
    dense_rank() OVER (ORDER BY dept, CASE WHEN sign < 0 AND instant IS NULL THEN 1 ELSE 0 END, instant NULLS FIRST) AS cell,
    lead(instant) OVER (ORDER BY dept, CASE WHEN sign < 0 AND instant IS NULL THEN 1 ELSE 0 END, instant NULLS FIRST) AS next_instant,
    lead(sign) OVER (ORDER BY dept, CASE WHEN sign < 0 AND instant IS NULL THEN 1 ELSE 0 END, instant NULLS FIRST) AS next_sign
  FROM employees_events
),
employees_spans AS (
  SELECT
    dept,
    name,
    salary,
    sign,
    cell,
    max(cell) OVER (PARTITION BY valid_from, valid_to, dept) AS stop_cell
  FROM employees_points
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
employees_pairs AS (
  SELECT
    es.dept,
    es.name,
    es.salary,
    es.cell,
    es.stop_cell,
    numbers.n + 1000 * numbers_2.n + 1000000 * numbers_3.n + 1 AS block_level
  FROM employees_spans es
  JOIN numbers ON numbers.reach = CASE
      WHEN CAST(FLOOR(LN((es.stop_cell - es.cell) + 0.5) / LN(2)) + 1 AS NUMBER(19)) > 30 THEN 1000
      WHEN CAST(FLOOR(LN((es.stop_cell - es.cell) + 0.5) / LN(2)) + 1 AS NUMBER(19)) > 1 THEN 30
      ELSE 1
    END
    AND numbers.n < CAST(FLOOR(LN((es.stop_cell - es.cell) + 0.5) / LN(2)) + 1 AS NUMBER(19))
  JOIN numbers numbers_2 ON numbers_2.reach = CASE
      WHEN CAST(FLOOR(LN((es.stop_cell - es.cell) + 0.5) / LN(2)) + 1 AS NUMBER(19)) > 30000 THEN 1000
      WHEN CAST(FLOOR(LN((es.stop_cell - es.cell) + 0.5) / LN(2)) + 1 AS NUMBER(19)) > 1000 THEN 30
      ELSE 1
    END
    AND numbers.n + 1000 * numbers_2.n < CAST(FLOOR(LN((es.stop_cell - es.cell) + 0.5) / LN(2)) + 1 AS NUMBER(19))
  JOIN numbers numbers_3 ON numbers_3.reach = CAST(CASE
      WHEN CAST(FLOOR(LN((es.stop_cell - es.cell) + 0.5) / LN(2)) + 1 AS NUMBER(19)) > 1000000000 THEN 'too many rows'
      WHEN CAST(FLOOR(LN((es.stop_cell - es.cell) + 0.5) / LN(2)) + 1 AS NUMBER(19)) > 30000000 THEN '1000'
      WHEN CAST(FLOOR(LN((es.stop_cell - es.cell) + 0.5) / LN(2)) + 1 AS NUMBER(19)) > 1000000 THEN '30'
      ELSE '1'
    END AS integer)
    AND numbers.n + 1000 * numbers_2.n + 1000000 * numbers_3.n < CAST(FLOOR(LN((es.stop_cell - es.cell) + 0.5) / LN(2)) + 1 AS NUMBER(19))
  WHERE es.sign > 0
),
employees_sizes AS (
  SELECT
    dept,
    name,
    salary,
    cell,
    stop_cell,
    CAST(POWER(2, block_level - 1) AS NUMBER(19)) AS block_size
  FROM employees_pairs
),
employees_aligned AS (
  SELECT
    dept,
    name,
    salary,
    block_size,
    cell + block_size - 1 - MOD(cell + block_size - 1, block_size) AS aligned_first,
    stop_cell - MOD(stop_cell, block_size) AS aligned_stop
  FROM employees_sizes
),
block_ends AS (
  SELECT 1 AS block_side
  FROM dual
  UNION ALL
  SELECT 2
  FROM dual
),
employees_blocks AS (
  SELECT
    dept,
    name,
    salary,
    block_size,
    CASE WHEN block_side = 1 THEN aligned_first ELSE aligned_stop - block_size END AS block_start
  FROM employees_aligned
  CROSS JOIN block_ends
  WHERE aligned_first < aligned_stop
    AND MOD(CASE WHEN block_side = 1 THEN aligned_first ELSE aligned_stop END, 2 * block_size) <> 0
),
employees_per_block AS (
  SELECT
    dept,
    name,
    salary,
    block_size,
    block_start,
    row_number() OVER (PARTITION BY block_start, block_size ORDER BY salary DESC, name) AS place
  FROM employees_blocks
),
employees_pairs_2 AS (
  SELECT
    epb.dept,
    epb.name,
    epb.salary,
    epb.block_size,
    epb.block_start,
    numbers.n + 1000 * numbers_2.n + 1000000 * numbers_3.n + 1 AS piece
  FROM employees_per_block epb
  JOIN numbers ON numbers.reach = CASE WHEN epb.block_size > 30 THEN 1000 WHEN epb.block_size > 1 THEN 30 ELSE 1 END
    AND numbers.n < epb.block_size
  JOIN numbers numbers_2 ON numbers_2.reach = CASE WHEN epb.block_size > 30000 THEN 1000 WHEN epb.block_size > 1000 THEN 30 ELSE 1 END
    AND numbers.n + 1000 * numbers_2.n < epb.block_size
  JOIN numbers numbers_3 ON numbers_3.reach = CAST(CASE
      WHEN epb.block_size > 1000000000 THEN 'too many rows'
      WHEN epb.block_size > 30000000 THEN '1000'
      WHEN epb.block_size > 1000000 THEN '30'
      ELSE '1'
    END AS integer)
    AND numbers.n + 1000 * numbers_2.n + 1000000 * numbers_3.n < epb.block_size
  WHERE epb.place <= 1
),
employees_covered AS (
  SELECT dept, name, salary, block_start + piece - 1 AS cell
  FROM employees_pairs_2
),
employees_cells AS (
  SELECT cell, instant AS valid_from, next_instant AS valid_to
  FROM employees_points
  WHERE instant < next_instant
    OR (instant IS NOT NULL AND next_instant IS NULL)
    OR (instant IS NULL AND sign = 1 AND (next_instant IS NOT NULL OR next_sign < 0))
),
employees_pieces AS (
  SELECT ec.dept, ec.name, ec.salary, ec_2.valid_from, ec_2.valid_to
  FROM employees_covered ec
  JOIN employees_cells ec_2 ON ec_2.cell = ec.cell
),
employees_windowed AS (
  SELECT
    dept,
    name,
    valid_from,
    valid_to,
    row_number() OVER (PARTITION BY dept, valid_from, valid_to ORDER BY salary DESC, name) AS row_position
  FROM employees_pieces
),
result_rows AS (
  SELECT dept, name, valid_from, valid_to
  FROM employees_windowed
  WHERE row_position <= 1
),
result_neighbours AS (
  SELECT
    dept,
    name,
    valid_from,
    valid_to,
    CASE
      WHEN lag(valid_to) OVER (PARTITION BY dept, name ORDER BY valid_from NULLS FIRST) = valid_from THEN 0
      ELSE 1
    END AS starts,
    CASE
      WHEN lead(valid_from) OVER (PARTITION BY dept, name ORDER BY valid_from NULLS FIRST) = valid_to THEN 0
      ELSE 1
    END AS stops
  FROM result_rows
),
result_runs AS (
  SELECT
    dept,
    name,
    valid_from,
    CASE
      WHEN stops > 0 THEN valid_to
      ELSE lead(valid_to) OVER (PARTITION BY dept, name ORDER BY valid_from NULLS FIRST)
    END AS valid_to,
    starts
  FROM result_neighbours
  WHERE starts > 0 OR stops > 0
)
SELECT dept, name, valid_from, valid_to
FROM result_runs
WHERE starts > 0
ORDER BY dept, name, valid_from NULLS FIRST, valid_to NULLS LAST;
