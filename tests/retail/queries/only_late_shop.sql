-- EXISTS and NOT EXISTS on one table, correlated by an inequality.
SEQ VT (
  SELECT h.shop, count(*) AS delays
  FROM shops h JOIN sales s ON s.shop_id = h.shop_id
  WHERE s.days_late > 0
    AND EXISTS (SELECT * FROM sales a WHERE a.basket_id = s.basket_id AND a.shop_id <> s.shop_id)
    AND NOT EXISTS (SELECT * FROM sales z WHERE z.basket_id = s.basket_id AND z.shop_id <> s.shop_id AND z.days_late > 0)
  GROUP BY h.shop
);
