WITH employees_partials AS (
  SELECT
    salary % 2 AS odd,
    lower(dept) AS team,
    remote,
    since AS valid_from,
    until AS valid_to,
    count(*) AS row_count
  FROM employees
  WHERE (since < until) IS NOT FALSE
  GROUP BY salary % 2, lower(dept), remote, since, until
),
employees_events AS (
  SELECT
    odd,
    team,
    remote,
    row_count,
    sign,
    CASE WHEN sign = 1 THEN valid_from ELSE valid_to END AS instant
  FROM employees_partials
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
  WHERE sign = 1 OR valid_to IS NOT NULL
),
employees_changes AS (
  SELECT odd, team, remote, instant, sum(sign * row_count) AS row_count_change
  FROM employees_events
  GROUP BY odd, team, remote, instant
  HAVING sum(sign * row_count) <> 0
),
employees_totals AS (
  SELECT
    odd,
    team,
    remote,
    instant AS valid_from,
    lead(instant) OVER w AS valid_to,
    sum(row_count_change) OVER w AS row_count
  FROM employees_changes
  WINDOW w AS (
    PARTITION BY odd, team, remote
    ORDER BY instant NULLS FIRST
    ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
  )
),
result_rows AS (
  SELECT odd, team, remote, CAST(row_count AS bigint) AS n, valid_from, valid_to
  FROM employees_totals
  WHERE row_count > 0
),
result_neighbours AS (
  SELECT
    odd,
    team,
    remote,
    n,
    valid_from,
    valid_to,
    CASE WHEN lag(valid_to) OVER w = valid_from THEN 0 ELSE 1 END AS starts,
    CASE WHEN lead(valid_from) OVER w = valid_to THEN 0 ELSE 1 END AS stops
  FROM result_rows
  WINDOW w AS (PARTITION BY odd, n, team, remote ORDER BY valid_from NULLS FIRST)
),
result_runs AS (
  SELECT
    odd,
    team,
    remote,
    n,
    valid_from,
    CASE
      WHEN stops > 0 THEN valid_to
      ELSE lead(valid_to) OVER (PARTITION BY odd, n, team, remote ORDER BY valid_from NULLS FIRST)
    END AS valid_to,
    starts
  FROM result_neighbours
  WHERE starts > 0 OR stops > 0
)
SELECT odd, team, remote, n, valid_from, valid_to
FROM result_runs
WHERE starts > 0;
