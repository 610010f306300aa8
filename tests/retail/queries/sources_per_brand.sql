-- A distinct count under NOT IN.
SEQ VT (
  SELECT g.brand, g.category, count(DISTINCT o.shop_id) AS sources
  FROM offers o JOIN goods g ON g.good_id = o.good_id
  WHERE g.good_id IN (0, 1, 2, 4) AND o.shop_id NOT IN (SELECT h.shop_id FROM shops h WHERE h.shop LIKE 'Y%')
  GROUP BY g.brand, g.category
);
