WITH employees_per_period AS (
  SELECT
    dept,
    name,
    salary,
    since AS valid_from,
    until AS valid_to,
    row_number() OVER (PARTITION BY since, until, dept ORDER BY salary DESC, name) AS place
  FROM employees
  WHERE (since < until) IS NOT FALSE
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
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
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
    dense_rank() OVER w AS cell,
    lead(instant) OVER w AS next_instant,
    lead(sign) OVER w AS next_sign
  FROM employees_events
  WINDOW w AS (ORDER BY dept, CASE WHEN sign < 0 AND instant IS NULL THEN 1 ELSE 0 END, instant NULLS FIRST)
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
employees_sizes AS (
  SELECT
    dept,
    name,
    salary,
    cell,
    stop_cell,
    CAST(power(2, block_level - 1) AS bigint) AS block_size
  FROM employees_spans
  CROSS JOIN unnest(array_fill(1,
      ARRAY[CAST(CAST(floor(ln(CAST(stop_cell - cell AS double precision) + 0.5) / ln(2)) + 1 AS bigint) AS integer)])) WITH ORDINALITY AS series (one, block_level)
  WHERE sign > 0
),
employees_aligned AS (
  SELECT
    dept,
    name,
    salary,
    block_size,
    cell + block_size - 1 - (cell + block_size - 1) % block_size AS aligned_first,
    stop_cell - stop_cell % block_size AS aligned_stop
  FROM employees_sizes
),
employees_blocks AS (
  SELECT
    dept,
    name,
    salary,
    block_size,
    CASE WHEN block_side = 1 THEN aligned_first ELSE aligned_stop - block_size END AS block_start
  FROM employees_aligned
  CROSS JOIN (VALUES (1), (2)) AS block_ends (block_side)
  WHERE aligned_first < aligned_stop
    AND CASE WHEN block_side = 1 THEN aligned_first ELSE aligned_stop END % (2 * block_size) <> 0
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
employees_covered AS (
  SELECT dept, name, salary, block_start + piece - 1 AS cell
  FROM employees_per_block
  CROSS JOIN unnest(array_fill(1, ARRAY[CAST(block_size AS integer)])) WITH ORDINALITY AS series (one, piece)
  WHERE place <= 1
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
  FROM employees_covered AS ec
  JOIN employees_cells AS ec_2 ON ec_2.cell = ec.cell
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
    CASE WHEN lag(valid_to) OVER w = valid_from THEN 0 ELSE 1 END AS starts,
    CASE WHEN lead(valid_from) OVER w = valid_to THEN 0 ELSE 1 END AS stops
  FROM result_rows
  WINDOW w AS (PARTITION BY dept, name ORDER BY valid_from NULLS FIRST)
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
