-- Seven tables, one of them twice, and a disjunction across them.
SEQ VT (
  SELECT seller, receiver, sold_in, sum(net) AS net
  FROM (
    SELECT r1.region AS seller, r2.region AS receiver, EXTRACT(YEAR FROM d.sold_on) AS sold_in, s.amount * (1 - s.rebate) AS net
    FROM shops h, sales s, baskets b, buyers u, days d, regions r1, regions r2
    WHERE h.shop_id = s.shop_id AND b.basket_id = s.basket_id AND u.buyer_id = b.buyer_id AND d.day_id = b.day_id
      AND r1.region_id = h.region_id AND r2.region_id = u.region_id
      AND ((r1.region = 'north' AND r2.region = 'south') OR (r1.region = 'south' AND r2.region <> 'south'))
  ) AS trade
  GROUP BY seller, receiver, sold_in
);
