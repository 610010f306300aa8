WITH RECURSIVE reached AS (
  SELECT owner AS id, CAST(since AS INTEGER) AS valid_from, CAST(until AS INTEGER) AS valid_to
  FROM projects
  WHERE project = 'atlas' AND since < until
  UNION
  SELECT
    CASE WHEN e.id = r.id THEN e.boss ELSE e.id END,
    CAST(greatest(r.valid_from, e.since) AS INTEGER),
    CAST(least(r.valid_to, e.until) AS INTEGER)
  FROM reached AS r
  JOIN employees AS e ON r.id IN (e.id, e.boss)
    AND (greatest(r.valid_from, e.since) < least(r.valid_to, e.until)) IS NOT FALSE
),
projects_events AS (
  SELECT
    reached.id,
    edge.sign,
    CASE WHEN edge.sign = 1 THEN reached.valid_from ELSE reached.valid_to END AS instant
  FROM reached
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
  WHERE edge.sign = 1 OR reached.valid_to IS NOT NULL
),
projects_changes AS (
  SELECT id, instant, sum(sign) AS rows_change
  FROM projects_events
  GROUP BY id, instant
  HAVING sum(sign) <> 0
),
projects_counts AS (
  SELECT
    id,
    instant,
    rows_change,
    sum(rows_change) OVER (
      PARTITION BY id
      ORDER BY instant NULLS FIRST
      ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
    ) AS rows_now
  FROM projects_changes
),
projects_periods AS (
  SELECT
    id,
    instant AS valid_from,
    lead(instant) OVER (PARTITION BY id ORDER BY instant NULLS FIRST) AS valid_to,
    least(rows_now, 1) AS copies
  FROM projects_counts
  WHERE least(rows_now, 1) <> least(rows_now - rows_change, 1)
)
SELECT id, valid_from, valid_to
FROM projects_periods
WHERE copies > 0;
