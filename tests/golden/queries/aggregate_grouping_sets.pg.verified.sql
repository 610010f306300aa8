WITH employees_combined AS (
  SELECT
    grouping_sets.grouping_set,
    CASE WHEN grouping_sets.grouping_set IN (1) THEN employees.dept END AS dept,
    CASE WHEN grouping_sets.grouping_set IN (2) THEN employees.boss END AS boss,
    employees.salary,
    employees.since AS valid_from,
    employees.until AS valid_to
  FROM employees
  CROSS JOIN (VALUES (1), (2), (3)) AS grouping_sets (grouping_set)
  WHERE (employees.since < employees.until) IS NOT FALSE
  UNION ALL
  SELECT 3, NULL, NULL, NULL, NULL, NULL
),
employees_partials AS (
  SELECT grouping_set, dept, boss, valid_from, valid_to, max(salary) AS highest
  FROM employees_combined
  GROUP BY grouping_set, dept, boss, valid_from, valid_to
),
employees_events AS (
  SELECT
    grouping_set,
    dept,
    boss,
    valid_from,
    valid_to,
    highest,
    sign,
    CASE WHEN sign = 1 THEN valid_from ELSE valid_to END AS instant
  FROM employees_partials
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
),
employees_points AS (
  SELECT
    grouping_set,
    dept,
    boss,
    valid_from,
    valid_to,
    highest,
    sign,
    instant,
    dense_rank() OVER w AS cell,
    lead(instant) OVER w AS next_instant,
    lead(sign) OVER w AS next_sign
  FROM employees_events
  WINDOW w AS (
    ORDER BY grouping_set, boss, dept, CASE WHEN sign < 0 AND instant IS NULL THEN 1 ELSE 0 END,
      instant NULLS FIRST
  )
),
employees_spans AS (
  SELECT
    highest,
    sign,
    cell,
    max(cell) OVER (PARTITION BY valid_from, valid_to, grouping_set, dept, boss) AS stop_cell
  FROM employees_points
),
employees_pivots AS (
  SELECT
    highest,
    cell,
    stop_cell,
    (stop_cell - 1) - (stop_cell - 1) % CAST(power(2, floor(ln(CAST((cell - 1) # (stop_cell - 1) AS float8) + 0.5) / ln(2))) AS bigint) AS pivot_cell
  FROM employees_spans
  WHERE sign > 0
),
employees_arms AS (
  SELECT
    highest,
    pivot_cell,
    direction,
    CASE WHEN direction = 1 THEN stop_cell - pivot_cell ELSE pivot_cell - cell END AS reach
  FROM employees_pivots
  CROSS JOIN (VALUES (1), (-1)) AS arm (direction)
),
employees_running AS (
  SELECT
    pivot_cell,
    direction,
    reach,
    coalesce(lead(reach) OVER w, 0) AS next_reach,
    max(highest) OVER w AS highest
  FROM employees_arms
  WINDOW w AS (
    PARTITION BY pivot_cell, direction
    ORDER BY reach DESC
    ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
  )
),
employees_spread AS (
  SELECT
    highest,
    CASE
      WHEN direction = 1 THEN pivot_cell + (next_reach + step_number) - 1
      ELSE pivot_cell - (next_reach + step_number)
    END AS cell
  FROM employees_running
  CROSS JOIN unnest(array_fill(1, ARRAY[CAST(reach - next_reach AS integer)])) WITH ORDINALITY AS series (one, step_number)
  WHERE reach > next_reach
),
employees_per_cell AS (
  SELECT cell, max(highest) AS highest
  FROM employees_spread
  GROUP BY cell
),
employees_cells AS (
  SELECT dept, boss, cell, instant AS valid_from, next_instant AS valid_to
  FROM employees_points
  WHERE instant < next_instant
    OR (instant IS NOT NULL AND next_instant IS NULL)
    OR (instant IS NULL AND sign = 1 AND (next_instant IS NOT NULL OR next_sign < 0))
),
result_rows AS (
  SELECT ec.dept, ec.boss, epc.highest, ec.valid_from, ec.valid_to
  FROM employees_per_cell AS epc
  JOIN employees_cells AS ec ON ec.cell = epc.cell
),
result_marked AS (
  SELECT
    dept,
    boss,
    highest,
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
    PARTITION BY boss, highest, dept
    ORDER BY valid_from NULLS FIRST
    ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING
  )
),
result_events AS (
  SELECT
    dept,
    boss,
    highest,
    sign,
    CASE WHEN sign = 1 THEN valid_from ELSE valid_to END AS instant
  FROM result_marked
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
  WHERE touches > 0 AND (sign = 1 OR valid_to IS NOT NULL)
),
result_changes AS (
  SELECT boss, highest, dept, instant, sum(sign) AS change
  FROM result_events
  GROUP BY boss, highest, dept, instant
  HAVING sum(sign) <> 0
),
result_periods AS (
  SELECT
    dept,
    boss,
    highest,
    instant AS valid_from,
    lead(instant) OVER w AS valid_to,
    sum(change) OVER w AS copies
  FROM result_changes
  WINDOW w AS (
    PARTITION BY boss, highest, dept
    ORDER BY instant NULLS FIRST
    ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
  )
),
result_coalesced AS (
  SELECT dept, boss, highest, valid_from, valid_to
  FROM result_marked
  WHERE touches < 1
  UNION ALL
  SELECT dept, boss, highest, valid_from, valid_to
  FROM result_periods
  CROSS JOIN unnest(array_fill(1, ARRAY[CAST(copies AS integer)])) WITH ORDINALITY AS series (one, copy_number)
  WHERE copies > 0
)
SELECT dept, boss, highest, valid_from, valid_to
FROM result_coalesced;
