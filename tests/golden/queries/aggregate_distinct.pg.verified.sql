WITH employees_combined AS (
  SELECT dept, salary, 1 AS present, since AS valid_from, until AS valid_to
  FROM employees
  WHERE (since < until) IS NOT FALSE
  UNION ALL
  SELECT NULL, NULL, NULL, NULL, NULL
),
employees_events AS (
  SELECT dept, sign, CASE WHEN sign = 1 THEN valid_from ELSE valid_to END AS instant
  FROM employees_combined
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
  WHERE sign = 1 OR valid_to IS NOT NULL
),
employees_changes AS (
  SELECT dept, instant, sum(sign) AS rows_change
  FROM employees_events
  GROUP BY dept, instant
  HAVING sum(sign) <> 0
),
employees_counts AS (
  SELECT dept, instant, rows_change, sum(rows_change) OVER w AS rows_now
  FROM employees_changes
  WINDOW w AS (
    PARTITION BY dept
    ORDER BY instant NULLS FIRST
    ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
  )
),
employees_periods AS (
  SELECT
    dept,
    instant AS valid_from,
    lead(instant) OVER (PARTITION BY dept ORDER BY instant NULLS FIRST) AS valid_to,
    least(rows_now, 1) AS copies
  FROM employees_counts
  WHERE least(rows_now, 1) <> least(rows_now - rows_change, 1)
),
employees_combined_2 AS (
  SELECT present, NULL AS dept, valid_from, valid_to
  FROM employees_combined
  UNION ALL
  SELECT NULL, dept, valid_from, valid_to
  FROM employees_periods
  WHERE copies > 0
),
employees_events_2 AS (
  SELECT salary, sign, CASE WHEN sign = 1 THEN valid_from ELSE valid_to END AS instant
  FROM employees_combined
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
  WHERE sign = 1 OR valid_to IS NOT NULL
),
employees_changes_2 AS (
  SELECT salary, instant, sum(sign) AS rows_change
  FROM employees_events_2
  GROUP BY salary, instant
  HAVING sum(sign) <> 0
),
employees_counts_2 AS (
  SELECT salary, instant, rows_change, sum(rows_change) OVER w AS rows_now
  FROM employees_changes_2
  WINDOW w AS (
    PARTITION BY salary
    ORDER BY instant NULLS FIRST
    ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
  )
),
employees_periods_2 AS (
  SELECT
    salary,
    instant AS valid_from,
    lead(instant) OVER (PARTITION BY salary ORDER BY instant NULLS FIRST) AS valid_to,
    least(rows_now, 1) AS copies
  FROM employees_counts_2
  WHERE least(rows_now, 1) <> least(rows_now - rows_change, 1)
),
employees_combined_3 AS (
  SELECT present, dept, NULL AS salary, valid_from, valid_to
  FROM employees_combined_2
  UNION ALL
  SELECT NULL, NULL, salary, valid_from, valid_to
  FROM employees_periods_2
  WHERE copies > 0
),
employees_partials AS (
  SELECT
    valid_from,
    valid_to,
    count(*) AS row_count,
    count(dept) AS dept_count,
    count(salary) AS salary_count,
    sum(salary) AS salary_sum,
    count(present) AS present_count
  FROM employees_combined_3
  GROUP BY valid_from, valid_to
),
employees_events_3 AS (
  SELECT
    row_count,
    dept_count,
    salary_count,
    salary_sum,
    present_count,
    sign,
    CASE WHEN sign = 1 THEN valid_from ELSE valid_to END AS instant
  FROM employees_partials
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
  WHERE sign = 1 OR valid_to IS NOT NULL
),
employees_changes_3 AS (
  SELECT
    instant,
    sum(sign * row_count) AS row_count_change,
    sum(sign * dept_count) AS dept_count_change,
    sum(sign * salary_count) AS salary_count_change,
    sum(sign * salary_sum) AS salary_sum_change,
    sum(sign * present_count) AS present_count_change
  FROM employees_events_3
  GROUP BY instant
  HAVING sum(sign * row_count) <> 0
    OR sum(sign * dept_count) <> 0
    OR sum(sign * salary_count) <> 0
    OR sum(sign * salary_sum) <> 0
    OR sum(sign * present_count) <> 0
),
employees_totals AS (
  SELECT
    instant AS valid_from,
    lead(instant) OVER w AS valid_to,
    sum(row_count_change) OVER w AS row_count,
    sum(dept_count_change) OVER w AS dept_count,
    sum(salary_count_change) OVER w AS salary_count,
    sum(salary_sum_change) OVER w AS salary_sum,
    sum(present_count_change) OVER w AS present_count
  FROM employees_changes_3
  WINDOW w AS (ORDER BY instant NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW)
),
result_rows AS (
  SELECT
    CAST(dept_count AS bigint) AS depts,
    CASE WHEN salary_count > 0 THEN CAST(salary_sum AS bigint) END AS levels,
    CAST(present_count AS bigint) AS staff,
    valid_from,
    valid_to
  FROM employees_totals
  WHERE row_count > 0
),
result_neighbours AS (
  SELECT
    depts,
    levels,
    staff,
    valid_from,
    valid_to,
    CASE WHEN lag(valid_to) OVER w = valid_from THEN 0 ELSE 1 END AS starts,
    CASE WHEN lead(valid_from) OVER w = valid_to THEN 0 ELSE 1 END AS stops
  FROM result_rows
  WINDOW w AS (PARTITION BY depts, levels, staff ORDER BY valid_from NULLS FIRST)
),
result_runs AS (
  SELECT
    depts,
    levels,
    staff,
    valid_from,
    CASE
      WHEN stops > 0 THEN valid_to
      ELSE lead(valid_to) OVER (PARTITION BY depts, levels, staff ORDER BY valid_from NULLS FIRST)
    END AS valid_to,
    starts
  FROM result_neighbours
  WHERE starts > 0 OR stops > 0
)
SELECT depts, levels, staff, valid_from, valid_to
FROM result_runs
WHERE starts > 0;
