-- A comma join filtered by a correlated minimum over another join.
SEQ VT (
  SELECT g.good, h.shop, o.cost
  FROM goods g, offers o, shops h, regions r
  WHERE o.good_id = g.good_id AND h.shop_id = o.shop_id AND r.region_id = h.region_id AND r.region LIKE '%th'
    AND o.cost = (
      SELECT min(o2.cost) FROM offers o2, shops h2 WHERE o2.good_id = g.good_id AND h2.shop_id = o2.shop_id AND h2.region_id < 2
    )
  ORDER BY o.cost DESC, g.good, h.shop
  LIMIT 4
);
