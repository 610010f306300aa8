WITH departments_outer AS (
  SELECT dept, title, since AS valid_from, until AS valid_to
  FROM departments
  WHERE (since < until) IS NOT FALSE
),
departments_events AS (
  SELECT
    dept AS outer_dept,
    sign,
    CASE WHEN sign = 1 THEN valid_from ELSE valid_to END AS instant
  FROM departments_outer
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
  WHERE sign = 1 OR valid_to IS NOT NULL
),
departments_changes AS (
  SELECT outer_dept, instant, sum(sign) AS rows_change
  FROM departments_events
  GROUP BY outer_dept, instant
  HAVING sum(sign) <> 0
),
departments_counts AS MATERIALIZED (
  SELECT outer_dept, instant, rows_change, sum(rows_change) OVER w AS rows_now
  FROM departments_changes
  WINDOW w AS (
    PARTITION BY outer_dept
    ORDER BY instant NULLS FIRST
    ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
  )
),
departments_periods AS MATERIALIZED (
  SELECT
    outer_dept,
    instant AS valid_from,
    lead(instant) OVER (PARTITION BY outer_dept ORDER BY instant NULLS FIRST) AS valid_to,
    least(rows_now, 1) AS copies
  FROM departments_counts
  WHERE least(rows_now, 1) <> least(rows_now - rows_change, 1)
),
best_per_period AS MATERIALIZED (
  SELECT
    e.name,
    e.salary,
    dp.outer_dept,
    greatest(dp.valid_from, e.since) AS valid_from,
    least(dp.valid_to, e.until) AS valid_to,
    row_number() OVER (
      PARTITION BY greatest(dp.valid_from, e.since), least(dp.valid_to, e.until), dp.outer_dept
      ORDER BY e.salary DESC, e.name
    ) AS place
  FROM departments_periods AS dp
  JOIN employees AS e ON e.dept = dp.outer_dept
    AND (greatest(dp.valid_from, e.since) < least(dp.valid_to, e.until)) IS NOT FALSE
  WHERE dp.copies > 0
),
best_events AS (
  SELECT
    name,
    salary,
    outer_dept,
    valid_from,
    valid_to,
    sign,
    CASE WHEN sign = 1 THEN valid_from ELSE valid_to END AS instant
  FROM best_per_period
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
  WHERE place <= 1
),
best_points AS MATERIALIZED (
  SELECT
    name,
    salary,
    outer_dept,
    valid_from,
    valid_to,
    sign,
    instant,
    dense_rank() OVER w AS cell,
    lead(instant) OVER w AS next_instant,
    lead(sign) OVER w AS next_sign
  FROM best_events
  WINDOW w AS (ORDER BY outer_dept, CASE WHEN sign < 0 AND instant IS NULL THEN 1 ELSE 0 END, instant NULLS FIRST)
),
best_spans AS MATERIALIZED (
  SELECT
    name,
    salary,
    outer_dept,
    sign,
    cell,
    max(cell) OVER (PARTITION BY valid_from, valid_to, outer_dept) AS stop_cell
  FROM best_points
),
best_sizes AS (
  SELECT
    name,
    salary,
    outer_dept,
    cell,
    stop_cell,
    CAST(power(2, block_level - 1) AS bigint) AS block_size
  FROM best_spans
  CROSS JOIN generate_series(1,
    CAST(CAST(floor(ln(CAST(stop_cell - cell AS double precision) + 0.5) / ln(2)) + 1 AS bigint) AS bigint)) AS series (block_level)
  WHERE sign > 0
),
best_aligned AS (
  SELECT
    name,
    salary,
    outer_dept,
    block_size,
    cell + block_size - 1 - (cell + block_size - 1) % block_size AS aligned_first,
    stop_cell - stop_cell % block_size AS aligned_stop
  FROM best_sizes
),
best_blocks AS (
  SELECT
    name,
    salary,
    outer_dept,
    block_size,
    CASE WHEN block_side = 1 THEN aligned_first ELSE aligned_stop - block_size END AS block_start
  FROM best_aligned
  CROSS JOIN (VALUES (1), (2)) AS block_ends (block_side)
  WHERE aligned_first < aligned_stop
    AND CASE WHEN block_side = 1 THEN aligned_first ELSE aligned_stop END % (2 * block_size) <> 0
),
best_per_block AS MATERIALIZED (
  SELECT
    name,
    salary,
    outer_dept,
    block_size,
    block_start,
    row_number() OVER (PARTITION BY block_start, block_size ORDER BY salary DESC, name) AS place
  FROM best_blocks
),
best_covered AS (
  SELECT name, salary, outer_dept, block_start + piece - 1 AS cell
  FROM best_per_block
  CROSS JOIN generate_series(1, CAST(block_size AS bigint)) AS series (piece)
  WHERE place <= 1
),
best_cells AS (
  SELECT cell, instant AS valid_from, next_instant AS valid_to
  FROM best_points
  WHERE instant < next_instant
    OR (instant IS NOT NULL AND next_instant IS NULL)
    OR (instant IS NULL AND sign = 1 AND (next_instant IS NOT NULL OR next_sign < 0))
),
best_pieces AS (
  SELECT bc.name, bc.salary, bc.outer_dept, best_cells.valid_from, best_cells.valid_to
  FROM best_covered AS bc
  JOIN best_cells ON best_cells.cell = bc.cell
),
best_pieces_windowed AS MATERIALIZED (
  SELECT
    name,
    outer_dept,
    valid_from,
    valid_to,
    row_number() OVER (PARTITION BY outer_dept, valid_from, valid_to ORDER BY salary DESC, name) AS row_position
  FROM best_pieces
),
result_rows AS (
  SELECT
    departments_outer.title,
    bpw.name,
    greatest(departments_outer.valid_from, bpw.valid_from) AS valid_from,
    least(departments_outer.valid_to, bpw.valid_to) AS valid_to
  FROM departments_outer
  JOIN best_pieces_windowed AS bpw ON departments_outer.dept IS NOT DISTINCT FROM bpw.outer_dept
    AND (greatest(departments_outer.valid_from, bpw.valid_from) < least(departments_outer.valid_to, bpw.valid_to)) IS NOT FALSE
  WHERE bpw.row_position <= 1
),
result_marked AS MATERIALIZED (
  SELECT
    title,
    name,
    valid_from,
    valid_to,
    CASE
      WHEN max(valid_to) OVER w >= valid_from
        OR lead(valid_from) OVER w <= coalesce(valid_to, lead(valid_from) OVER w)
        OR count(CASE WHEN valid_to IS NULL THEN 1 END) OVER w > 0
        OR valid_from IS NULL THEN 1
      ELSE 0
    END AS touches
  FROM result_rows
  WINDOW w AS (
    PARTITION BY title, name
    ORDER BY valid_from NULLS FIRST
    ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING
  )
),
result_events AS (
  SELECT title, name, sign, CASE WHEN sign = 1 THEN valid_from ELSE valid_to END AS instant
  FROM result_marked
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
  WHERE touches > 0 AND (sign = 1 OR valid_to IS NOT NULL)
),
result_changes AS (
  SELECT title, name, instant, sum(sign) AS change
  FROM result_events
  GROUP BY title, name, instant
  HAVING sum(sign) <> 0
),
result_periods AS MATERIALIZED (
  SELECT
    title,
    name,
    instant AS valid_from,
    lead(instant) OVER w AS valid_to,
    sum(change) OVER w AS copies
  FROM result_changes
  WINDOW w AS (
    PARTITION BY title, name
    ORDER BY instant NULLS FIRST
    ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
  )
),
result_coalesced AS (
  SELECT title, name, valid_from, valid_to
  FROM result_marked
  WHERE touches < 1
  UNION ALL
  SELECT title, name, valid_from, valid_to
  FROM result_periods
  CROSS JOIN generate_series(1, CAST(copies AS bigint)) AS series (copy_number)
  WHERE copies > 0
)
SELECT title, name, valid_from, valid_to
FROM result_coalesced;
