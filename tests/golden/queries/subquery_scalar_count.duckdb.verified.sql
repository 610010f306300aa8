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
departments_counts AS (
  SELECT outer_dept, instant, rows_change, sum(rows_change) OVER w AS rows_now
  FROM departments_changes
  WINDOW w AS (
    PARTITION BY outer_dept
    ORDER BY instant NULLS FIRST
    ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
  )
),
departments_periods AS (
  SELECT
    outer_dept,
    instant AS valid_from,
    lead(instant) OVER (PARTITION BY outer_dept ORDER BY instant NULLS FIRST) AS valid_to,
    least(rows_now, 1) AS copies
  FROM departments_counts
  WHERE least(rows_now, 1) <> least(rows_now - rows_change, 1)
),
departments_keys AS (
  SELECT outer_dept, valid_from, valid_to
  FROM departments_periods
  WHERE copies > 0
),
departments_combined AS (
  SELECT
    dk.outer_dept,
    1 AS present,
    greatest(dk.valid_from, p.since) AS valid_from,
    least(dk.valid_to, p.until) AS valid_to
  FROM departments_keys AS dk
  JOIN projects AS p ON p.dept = dk.outer_dept
    AND greatest(dk.valid_from, p.since) < least(dk.valid_to, p.until)
  UNION ALL
  SELECT outer_dept, NULL, valid_from, valid_to
  FROM departments_keys
),
joined_partials AS (
  SELECT outer_dept, valid_from, valid_to, count(*) AS row_count, count(present) AS present_count
  FROM departments_combined
  GROUP BY outer_dept, valid_from, valid_to
),
joined_events AS (
  SELECT
    outer_dept,
    row_count,
    present_count,
    sign,
    CASE WHEN sign = 1 THEN valid_from ELSE valid_to END AS instant
  FROM joined_partials
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
  WHERE sign = 1 OR valid_to IS NOT NULL
),
joined_changes AS (
  SELECT
    outer_dept,
    instant,
    sum(sign * row_count) AS row_count_change,
    sum(sign * present_count) AS present_count_change
  FROM joined_events
  GROUP BY outer_dept, instant
  HAVING sum(sign * row_count) <> 0 OR sum(sign * present_count) <> 0
),
joined_totals AS (
  SELECT
    outer_dept,
    instant AS valid_from,
    lead(instant) OVER w AS valid_to,
    sum(row_count_change) OVER w AS row_count,
    sum(present_count_change) OVER w AS present_count
  FROM joined_changes
  WINDOW w AS (
    PARTITION BY outer_dept
    ORDER BY instant NULLS FIRST
    ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
  )
),
result_rows AS (
  SELECT
    departments_outer.title,
    CAST(jt.present_count AS bigint) AS running,
    greatest(departments_outer.valid_from, jt.valid_from) AS valid_from,
    least(departments_outer.valid_to, jt.valid_to) AS valid_to
  FROM departments_outer
  JOIN joined_totals AS jt ON departments_outer.dept IS NOT DISTINCT FROM jt.outer_dept
    AND (greatest(departments_outer.valid_from, jt.valid_from) < least(departments_outer.valid_to, jt.valid_to)) IS NOT FALSE
  WHERE jt.row_count > 0
),
result_marked AS (
  SELECT
    title,
    running,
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
    PARTITION BY running, title
    ORDER BY valid_from NULLS FIRST
    ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING
  )
),
result_events AS (
  SELECT title, running, sign, CASE WHEN sign = 1 THEN valid_from ELSE valid_to END AS instant
  FROM result_marked
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
  WHERE touches > 0 AND (sign = 1 OR valid_to IS NOT NULL)
),
result_changes AS (
  SELECT running, title, instant, sum(sign) AS change
  FROM result_events
  GROUP BY running, title, instant
  HAVING sum(sign) <> 0
),
result_periods AS (
  SELECT
    title,
    running,
    instant AS valid_from,
    lead(instant) OVER w AS valid_to,
    sum(change) OVER w AS copies
  FROM result_changes
  WINDOW w AS (
    PARTITION BY running, title
    ORDER BY instant NULLS FIRST
    ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
  )
),
result_coalesced AS (
  SELECT title, running, valid_from, valid_to
  FROM result_marked
  WHERE touches < 1
  UNION ALL
  SELECT title, running, valid_from, valid_to
  FROM result_periods
  CROSS JOIN generate_series(1, CAST(copies AS bigint)) AS series (copy_number)
  WHERE copies > 0
)
SELECT title, running, valid_from, valid_to
FROM result_coalesced;
