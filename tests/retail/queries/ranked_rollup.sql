-- A window over a rollup, partitioned by grouping().
SEQ VT (
  SELECT g.category, g.brand, sum(s.amount) AS total, grouping(g.category) + grouping(g.brand) AS level,
    rank() OVER (
      PARTITION BY grouping(g.category) + grouping(g.brand), CASE WHEN grouping(g.brand) = 0 THEN g.category END
      ORDER BY sum(s.amount) DESC
    ) AS place
  FROM sales s JOIN goods g ON g.good_id = s.good_id
  GROUP BY ROLLUP (g.category, g.brand)
);
