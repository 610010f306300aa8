-- same as: SEQ VT (SELECT project FROM projects ORDER BY hours DESC, project LIMIT 2)
WITH projects_per_period AS (
  SELECT
    project AS "project",
    hours,
    since AS valid_from,
    until AS valid_to,
    row_number() OVER (PARTITION BY since, until ORDER BY hours DESC, project) AS place
  FROM projects
  WHERE since < until
),
projects_events AS (
  SELECT
    "project",
    hours,
    valid_from,
    valid_to,
    sign,
    CASE WHEN sign = 1 THEN valid_from ELSE valid_to END AS instant
  FROM projects_per_period
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
  WHERE place <= 2
),
projects_points AS (
  SELECT
    "project",
    hours,
    valid_from,
    valid_to,
    sign,
    instant,
    dense_rank() OVER w AS cell,
    lead(instant) OVER w AS next_instant
  FROM projects_events
  WINDOW w AS (ORDER BY instant)
),
projects_spans AS (
  SELECT
    "project",
    hours,
    sign,
    cell,
    max(cell) OVER (PARTITION BY valid_from, valid_to) AS stop_cell
  FROM projects_points
),
projects_sizes AS (
  SELECT
    "project",
    hours,
    cell,
    stop_cell,
    CAST(power(2, block_level - 1) AS bigint) AS block_size
  FROM projects_spans
  CROSS JOIN unnest(array_fill(1,
      ARRAY[CAST(CAST(floor(ln(CAST(stop_cell - cell AS double precision) + 0.5) / ln(2)) + 1 AS bigint) AS integer)])) WITH ORDINALITY AS series (one, block_level)
  WHERE sign > 0
),
projects_aligned AS (
  SELECT
    "project",
    hours,
    block_size,
    cell + block_size - 1 - (cell + block_size - 1) % block_size AS aligned_first,
    stop_cell - stop_cell % block_size AS aligned_stop
  FROM projects_sizes
),
projects_blocks AS (
  SELECT
    "project",
    hours,
    block_size,
    CASE WHEN block_side = 1 THEN aligned_first ELSE aligned_stop - block_size END AS block_start
  FROM projects_aligned
  CROSS JOIN (VALUES (1), (2)) AS block_ends (block_side)
  WHERE aligned_first < aligned_stop
    AND CASE WHEN block_side = 1 THEN aligned_first ELSE aligned_stop END % (2 * block_size) <> 0
),
projects_per_block AS (
  SELECT
    "project",
    hours,
    block_size,
    block_start,
    row_number() OVER (PARTITION BY block_start, block_size ORDER BY hours DESC, "project") AS place
  FROM projects_blocks
),
projects_covered AS (
  SELECT "project", hours, block_start + piece - 1 AS cell
  FROM projects_per_block
  CROSS JOIN unnest(array_fill(1, ARRAY[CAST(block_size AS integer)])) WITH ORDINALITY AS series (one, piece)
  WHERE place <= 2
),
projects_cells AS (
  SELECT cell, instant AS valid_from, next_instant AS valid_to
  FROM projects_points
  WHERE instant < next_instant
),
projects_pieces AS (
  SELECT pc."project", pc.hours, pc_2.valid_from, pc_2.valid_to
  FROM projects_covered AS pc
  JOIN projects_cells AS pc_2 ON pc_2.cell = pc.cell
),
projects_windowed AS (
  SELECT
    "project",
    valid_from,
    valid_to,
    row_number() OVER (PARTITION BY valid_from, valid_to ORDER BY hours DESC, "project") AS row_position
  FROM projects_pieces
),
result_rows AS (
  SELECT "project", valid_from, valid_to
  FROM projects_windowed
  WHERE row_position <= 2
),
result_marked AS (
  SELECT
    "project",
    valid_from,
    valid_to,
    CASE
      WHEN max(valid_to) OVER w >= valid_from OR lead(valid_from) OVER w <= valid_to THEN 1
      ELSE 0
    END AS touches
  FROM result_rows
  WINDOW w AS (
    PARTITION BY "project"
    ORDER BY valid_from
    ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING
  )
),
result_events AS (
  SELECT "project", sign, CASE WHEN sign = 1 THEN valid_from ELSE valid_to END AS instant
  FROM result_marked
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
  WHERE touches > 0
),
result_changes AS (
  SELECT "project", instant, sum(sign) AS change
  FROM result_events
  GROUP BY "project", instant
  HAVING sum(sign) <> 0
),
result_periods AS (
  SELECT
    "project",
    instant AS valid_from,
    lead(instant) OVER w AS valid_to,
    sum(change) OVER w AS copies
  FROM result_changes
  WINDOW w AS (PARTITION BY "project" ORDER BY instant ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW)
),
result_coalesced AS (
  SELECT "project", valid_from, valid_to
  FROM result_marked
  WHERE touches < 1
  UNION ALL
  SELECT "project", valid_from, valid_to
  FROM result_periods
  CROSS JOIN unnest(array_fill(1, ARRAY[CAST(copies AS integer)])) WITH ORDINALITY AS series (one, copy_number)
  WHERE copies > 0
)
SELECT "project", valid_from, valid_to
FROM result_coalesced
ORDER BY "project", valid_from, valid_to;
