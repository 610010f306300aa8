-- A usual attempt at headcount.sql without SEQ VT. It counts again whenever a row begins, and so misses people leaving.
WITH changes AS (
  SELECT team, valid_from, lead(valid_from) OVER (PARTITION BY team ORDER BY valid_from) AS valid_to
  FROM (SELECT DISTINCT team, valid_from FROM staff) AS begins
)
SELECT c.team, count(*) AS people, c.valid_from, c.valid_to
FROM changes c
JOIN staff s ON s.team = c.team AND s.valid_from <= c.valid_from AND (s.valid_to IS NULL OR c.valid_from < s.valid_to)
GROUP BY c.team, c.valid_from, c.valid_to;
