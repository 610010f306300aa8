-- optimize: no
WITH employees_events AS (
  SELECT
    e.name,
    e.dept,
    edge.sign,
    CASE WHEN edge.sign = 1 THEN e.since ELSE e.until END AS instant
  FROM employees AS e
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
  WHERE (e.since < e.until) IS NOT FALSE AND (edge.sign = 1 OR e.until IS NOT NULL)
),
employees_changes AS (
  SELECT name, dept, instant, sum(sign) AS change
  FROM employees_events
  GROUP BY name, dept, instant
  HAVING sum(sign) <> 0
),
employees_periods AS (
  SELECT
    name,
    dept,
    instant AS valid_from,
    lead(instant) OVER w AS valid_to,
    sum(change) OVER w AS copies
  FROM employees_changes
  WINDOW w AS (
    PARTITION BY name, dept
    ORDER BY instant NULLS FIRST
    ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
  )
),
departments_events AS (
  SELECT
    d.dept,
    d.title,
    edge.sign,
    CASE WHEN edge.sign = 1 THEN d.since ELSE d.until END AS instant
  FROM departments AS d
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
  WHERE (d.since < d.until) IS NOT FALSE AND (edge.sign = 1 OR d.until IS NOT NULL)
),
departments_changes AS (
  SELECT dept, title, instant, sum(sign) AS change
  FROM departments_events
  GROUP BY dept, title, instant
  HAVING sum(sign) <> 0
),
departments_periods AS (
  SELECT
    dept,
    title,
    instant AS valid_from,
    lead(instant) OVER w AS valid_to,
    sum(change) OVER w AS copies
  FROM departments_changes
  WINDOW w AS (
    PARTITION BY dept, title
    ORDER BY instant NULLS FIRST
    ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
  )
),
result_events AS (
  SELECT
    ep.name,
    dp.title,
    edge.sign,
    CASE
      WHEN edge.sign = 1 THEN greatest(ep.valid_from, dp.valid_from)
      ELSE least(ep.valid_to, dp.valid_to)
    END AS instant
  FROM employees_periods AS ep
  CROSS JOIN unnest(array_fill(1, ARRAY[CAST(ep.copies AS integer)])) WITH ORDINALITY AS series (one, copy_number)
  JOIN (
    departments_periods AS dp
    CROSS JOIN unnest(array_fill(1, ARRAY[CAST(dp.copies AS integer)])) WITH ORDINALITY AS series_2 (one, copy_number)
  ) ON dp.dept = ep.dept
    AND (greatest(ep.valid_from, dp.valid_from) < least(ep.valid_to, dp.valid_to)) IS NOT FALSE
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
  WHERE ep.copies > 0
    AND dp.copies > 0
    AND (edge.sign = 1 OR least(ep.valid_to, dp.valid_to) IS NOT NULL)
),
result_changes AS (
  SELECT name, title, instant, sum(sign) AS change
  FROM result_events
  GROUP BY name, title, instant
  HAVING sum(sign) <> 0
),
result_periods AS (
  SELECT
    name,
    title,
    instant AS valid_from,
    lead(instant) OVER w AS valid_to,
    sum(change) OVER w AS copies
  FROM result_changes
  WINDOW w AS (
    PARTITION BY name, title
    ORDER BY instant NULLS FIRST
    ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
  )
)
SELECT name, title, valid_from, valid_to
FROM result_periods
CROSS JOIN unnest(array_fill(1, ARRAY[CAST(copies AS integer)])) WITH ORDINALITY AS series (one, copy_number)
WHERE copies > 0;
