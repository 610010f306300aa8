-- A rollup over a union of aggregated outer joins.
SEQ VT (
  SELECT flow, shop_id, sum(total) AS total
  FROM (
    SELECT 'kept' AS flow, s.shop_id, sum(s.amount - coalesce(f.refunded, 0)) AS total
    FROM sales s LEFT JOIN refunds f ON f.basket_id = s.basket_id AND f.good_id = s.good_id
    GROUP BY s.shop_id
    UNION ALL
    SELECT 'stocked', o.shop_id, sum(o.cost) FROM offers o GROUP BY o.shop_id
  ) AS flows
  GROUP BY ROLLUP (flow, shop_id)
  ORDER BY flow NULLS FIRST, shop_id NULLS FIRST
  LIMIT 8
);
