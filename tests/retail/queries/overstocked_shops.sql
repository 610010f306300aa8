-- Nested IN, with a sum correlated on two columns.
SEQ VT (
  SELECT h.shop
  FROM shops h
  WHERE h.shop_id IN (
    SELECT o.shop_id FROM offers o
    WHERE o.good_id IN (SELECT g.good_id FROM goods g WHERE g.category IS NOT NULL)
      AND o.on_hand > (SELECT 2 * sum(s.units) FROM sales s WHERE s.good_id = o.good_id AND s.shop_id = o.shop_id)
  )
);
