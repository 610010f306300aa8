-- A CTE joined, and compared with its own maximum.
SEQ VT (
  WITH takings AS (SELECT s.shop_id, sum(s.amount) AS total FROM sales s GROUP BY s.shop_id)
  SELECT h.shop, t.total
  FROM shops h, takings t
  WHERE t.shop_id = h.shop_id AND t.total = (SELECT max(m.total) FROM takings m)
);
