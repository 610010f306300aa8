WITH employees_partials AS (
  SELECT
    dept,
    since AS valid_from,
    until AS valid_to,
    count(*) AS row_count,
    count(salary) AS salary_count,
    sum(salary) AS salary_sum
  FROM employees
  WHERE (since < until) IS NOT FALSE
  GROUP BY dept, since, until
),
employees_events AS (
  SELECT
    dept,
    row_count,
    salary_count,
    salary_sum,
    sign,
    CASE WHEN sign = 1 THEN valid_from ELSE valid_to END AS instant
  FROM employees_partials
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
  WHERE sign = 1 OR valid_to IS NOT NULL
),
employees_changes AS (
  SELECT
    dept,
    instant,
    sum(sign * row_count) AS row_count_change,
    sum(sign * salary_count) AS salary_count_change,
    sum(sign * salary_sum) AS salary_sum_change
  FROM employees_events
  GROUP BY dept, instant
  HAVING sum(sign * row_count) <> 0
    OR sum(sign * salary_count) <> 0
    OR sum(sign * salary_sum) <> 0
),
employees_totals AS (
  SELECT
    dept,
    instant AS valid_from,
    lead(instant) OVER w AS valid_to,
    sum(row_count_change) OVER w AS row_count,
    sum(salary_count_change) OVER w AS salary_count,
    sum(salary_sum_change) OVER w AS salary_sum
  FROM employees_changes
  WINDOW w AS (
    PARTITION BY dept
    ORDER BY instant NULLS FIRST
    ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
  )
),
employees_outer AS (
  SELECT
    dept,
    CASE WHEN salary_count > 0 THEN CAST(salary_sum AS bigint) END AS sum_salary,
    valid_from,
    valid_to
  FROM employees_totals
  WHERE row_count > 0
),
employees_events_2 AS (
  SELECT
    dept AS outer_dept,
    sign,
    CASE WHEN sign = 1 THEN valid_from ELSE valid_to END AS instant
  FROM employees_outer
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
  WHERE sign = 1 OR valid_to IS NOT NULL
),
employees_changes_2 AS (
  SELECT outer_dept, instant, sum(sign) AS rows_change
  FROM employees_events_2
  GROUP BY outer_dept, instant
  HAVING sum(sign) <> 0
),
employees_counts AS (
  SELECT outer_dept, instant, rows_change, sum(rows_change) OVER w AS rows_now
  FROM employees_changes_2
  WINDOW w AS (
    PARTITION BY outer_dept
    ORDER BY instant NULLS FIRST
    ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
  )
),
employees_periods AS (
  SELECT
    outer_dept,
    instant AS valid_from,
    lead(instant) OVER (PARTITION BY outer_dept ORDER BY instant NULLS FIRST) AS valid_to,
    least(rows_now, 1) AS copies
  FROM employees_counts
  WHERE least(rows_now, 1) <> least(rows_now - rows_change, 1)
),
employees_keys AS (
  SELECT outer_dept, valid_from, valid_to
  FROM employees_periods
  WHERE copies > 0
),
employees_combined AS (
  SELECT
    ek.outer_dept,
    d.budget,
    greatest(ek.valid_from, d.since) AS valid_from,
    least(ek.valid_to, d.until) AS valid_to
  FROM employees_keys AS ek
  JOIN departments AS d ON d.dept = ek.outer_dept
    AND (greatest(ek.valid_from, d.since) < least(ek.valid_to, d.until)) IS NOT FALSE
  UNION ALL
  SELECT outer_dept, NULL, valid_from, valid_to
  FROM employees_keys
),
joined_partials AS (
  SELECT outer_dept, valid_from, valid_to, max(budget) AS max_budget
  FROM employees_combined
  GROUP BY outer_dept, valid_from, valid_to
),
joined_events AS (
  SELECT
    outer_dept,
    valid_from,
    valid_to,
    max_budget,
    sign,
    CASE WHEN sign = 1 THEN valid_from ELSE valid_to END AS instant
  FROM joined_partials
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
),
joined_points AS (
  SELECT
    outer_dept,
    valid_from,
    valid_to,
    max_budget,
    sign,
    instant,
    dense_rank() OVER w AS cell,
    lead(instant) OVER w AS next_instant,
    lead(sign) OVER w AS next_sign
  FROM joined_events
  WINDOW w AS (ORDER BY outer_dept, CASE WHEN sign < 0 AND instant IS NULL THEN 1 ELSE 0 END, instant NULLS FIRST)
),
joined_spans AS (
  SELECT
    max_budget,
    sign,
    cell,
    max(cell) OVER (PARTITION BY valid_from, valid_to, outer_dept) AS stop_cell
  FROM joined_points
),
joined_pivots AS (
  SELECT
    max_budget,
    cell,
    stop_cell,
    (stop_cell - 1) - (stop_cell - 1) % CAST(power(2, floor(ln(CAST((cell - 1) # (stop_cell - 1) AS float8) + 0.5) / ln(2))) AS bigint) AS pivot_cell
  FROM joined_spans
  WHERE sign > 0
),
joined_arms AS (
  SELECT
    max_budget,
    pivot_cell,
    direction,
    CASE WHEN direction = 1 THEN stop_cell - pivot_cell ELSE pivot_cell - cell END AS reach
  FROM joined_pivots
  CROSS JOIN (VALUES (1), (-1)) AS arm (direction)
),
joined_running AS (
  SELECT
    pivot_cell,
    direction,
    reach,
    coalesce(lead(reach) OVER w, 0) AS next_reach,
    max(max_budget) OVER w AS max_budget
  FROM joined_arms
  WINDOW w AS (
    PARTITION BY pivot_cell, direction
    ORDER BY reach DESC
    ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
  )
),
joined_spread AS (
  SELECT
    max_budget,
    CASE
      WHEN direction = 1 THEN pivot_cell + (next_reach + step_number) - 1
      ELSE pivot_cell - (next_reach + step_number)
    END AS cell
  FROM joined_running
  CROSS JOIN unnest(array_fill(1, ARRAY[CAST(reach - next_reach AS integer)])) WITH ORDINALITY AS series (one, step_number)
  WHERE reach > next_reach
),
joined_per_cell AS (
  SELECT cell, max(max_budget) AS max_budget
  FROM joined_spread
  GROUP BY cell
),
joined_cells AS (
  SELECT outer_dept, cell, instant AS valid_from, next_instant AS valid_to
  FROM joined_points
  WHERE instant < next_instant
    OR (instant IS NOT NULL AND next_instant IS NULL)
    OR (instant IS NULL AND sign = 1 AND (next_instant IS NOT NULL OR next_sign < 0))
),
joined_rows AS (
  SELECT jc.outer_dept, jpc.max_budget, jc.valid_from, jc.valid_to
  FROM joined_per_cell AS jpc
  JOIN joined_cells AS jc ON jc.cell = jpc.cell
),
joined_neighbours AS (
  SELECT
    outer_dept,
    max_budget,
    valid_from,
    valid_to,
    CASE WHEN lag(valid_to) OVER w = valid_from THEN 0 ELSE 1 END AS starts,
    CASE WHEN lead(valid_from) OVER w = valid_to THEN 0 ELSE 1 END AS stops
  FROM joined_rows
  WINDOW w AS (PARTITION BY max_budget, outer_dept ORDER BY valid_from NULLS FIRST)
),
joined_runs AS (
  SELECT
    outer_dept,
    max_budget,
    valid_from,
    CASE
      WHEN stops > 0 THEN valid_to
      ELSE lead(valid_to) OVER (PARTITION BY max_budget, outer_dept ORDER BY valid_from NULLS FIRST)
    END AS valid_to,
    starts
  FROM joined_neighbours
  WHERE starts > 0 OR stops > 0
),
result_rows AS (
  SELECT
    eo.dept,
    greatest(eo.valid_from, jr.valid_from) AS valid_from,
    least(eo.valid_to, jr.valid_to) AS valid_to
  FROM employees_outer AS eo
  JOIN joined_runs AS jr ON ARRAY[eo.dept] = ARRAY[jr.outer_dept] AND (eo.dept IS NULL) = (jr.outer_dept IS NULL)
    AND eo.sum_salary > jr.max_budget / 2
    AND (greatest(eo.valid_from, jr.valid_from) < least(eo.valid_to, jr.valid_to)) IS NOT FALSE
  WHERE jr.starts > 0
),
result_neighbours AS (
  SELECT
    dept,
    valid_from,
    valid_to,
    CASE WHEN lag(valid_to) OVER w = valid_from THEN 0 ELSE 1 END AS starts,
    CASE WHEN lead(valid_from) OVER w = valid_to THEN 0 ELSE 1 END AS stops
  FROM result_rows
  WINDOW w AS (PARTITION BY dept ORDER BY valid_from NULLS FIRST)
),
result_runs AS (
  SELECT
    dept,
    valid_from,
    CASE
      WHEN stops > 0 THEN valid_to
      ELSE lead(valid_to) OVER (PARTITION BY dept ORDER BY valid_from NULLS FIRST)
    END AS valid_to,
    starts
  FROM result_neighbours
  WHERE starts > 0 OR stops > 0
)
SELECT dept, valid_from, valid_to
FROM result_runs
WHERE starts > 0;
