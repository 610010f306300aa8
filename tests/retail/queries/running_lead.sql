-- Running sums on both sides of a full join, and a running maximum over them.
SEQ VT (
  WITH web AS (
    SELECT b.day_id, sum(count(*)) OVER (ORDER BY b.day_id ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) AS so_far
    FROM baskets b WHERE b.channel = 'web' GROUP BY b.day_id
  ), counter AS (
    SELECT b.day_id, sum(count(*)) OVER (ORDER BY b.day_id ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) AS so_far
    FROM baskets b WHERE b.channel = 'shop' GROUP BY b.day_id
  )
  SELECT *
  FROM (
    SELECT coalesce(w.day_id, c.day_id) AS day_id,
      max(w.so_far) OVER (ORDER BY coalesce(w.day_id, c.day_id)) AS on_web,
      max(c.so_far) OVER (ORDER BY coalesce(w.day_id, c.day_id)) AS in_shop
    FROM web w FULL OUTER JOIN counter c ON c.day_id = w.day_id
  ) AS race
  WHERE on_web >= in_shop
);
