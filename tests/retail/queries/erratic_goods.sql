-- Deviation over mean, and rankings from both ends joined on the rank.
SEQ VT (
  WITH spread AS (
    SELECT s.good_id, round(CAST(stddev_samp(s.units) / avg(s.units) AS DECIMAL(12, 6)), 3) AS variation
    FROM sales s GROUP BY s.good_id HAVING count(*) > 1
  )
  SELECT calm.place, calm.good_id AS calmest, wild.good_id AS wildest
  FROM (SELECT p.good_id, rank() OVER (ORDER BY p.variation) AS place FROM spread p) AS calm
  JOIN (SELECT p.good_id, rank() OVER (ORDER BY p.variation DESC) AS place FROM spread p) AS wild ON wild.place = calm.place
  WHERE calm.place < 3
);
