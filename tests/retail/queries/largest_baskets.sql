-- The top groups of a join, with date arithmetic and unqualified columns.
SEQ VT (
  SELECT s.basket_id, sum(amount * (1 - rebate)) AS net, sold_on
  FROM buyers u, baskets b, sales s, days d
  WHERE u.buyer_id = b.buyer_id AND s.basket_id = b.basket_id AND d.day_id = b.day_id
    AND tier = 'gold' AND sold_on < DATE '2023-12-01' + INTERVAL '1' MONTH
  GROUP BY s.basket_id, sold_on
  ORDER BY net DESC, sold_on, 1
  LIMIT 3
);
