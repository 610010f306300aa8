-- only: pg
WITH result_rows AS (
  SELECT room, guest, lower(stay) AS valid_from, upper(stay) AS valid_to
  FROM bookings
  WHERE NOT isempty(stay) AND (lower(stay) < upper(stay)) IS NOT FALSE
),
result_marked AS (
  SELECT
    room,
    guest,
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
    PARTITION BY room, guest
    ORDER BY valid_from NULLS FIRST
    ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING
  )
),
result_events AS (
  SELECT room, guest, sign, CASE WHEN sign = 1 THEN valid_from ELSE valid_to END AS instant
  FROM result_marked
  CROSS JOIN (VALUES (1), (-1)) AS edge (sign)
  WHERE touches > 0 AND (sign = 1 OR valid_to IS NOT NULL)
),
result_changes AS (
  SELECT room, guest, instant, sum(sign) AS change
  FROM result_events
  GROUP BY room, guest, instant
  HAVING sum(sign) <> 0
),
result_periods AS (
  SELECT
    room,
    guest,
    instant AS valid_from,
    lead(instant) OVER w AS valid_to,
    sum(change) OVER w AS copies
  FROM result_changes
  WINDOW w AS (
    PARTITION BY room, guest
    ORDER BY instant NULLS FIRST
    ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
  )
),
result_coalesced AS (
  SELECT room, guest, valid_from, valid_to
  FROM result_marked
  WHERE touches < 1
  UNION ALL
  SELECT room, guest, valid_from, valid_to
  FROM result_periods
  CROSS JOIN unnest(array_fill(1, ARRAY[CAST(copies AS integer)])) WITH ORDINALITY AS series (one, copy_number)
  WHERE copies > 0
)
SELECT room, guest, daterange(valid_from, valid_to) AS stay
FROM result_coalesced;
