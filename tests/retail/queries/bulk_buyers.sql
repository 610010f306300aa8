-- IN over a grouped subquery with HAVING.
SEQ VT (
  SELECT u.buyer, b.basket_id, sum(s.units) AS units
  FROM buyers u, baskets b, sales s
  WHERE b.buyer_id = u.buyer_id AND s.basket_id = b.basket_id
    AND b.basket_id IN (SELECT t.basket_id FROM sales t GROUP BY t.basket_id HAVING sum(t.units) > 6)
  GROUP BY u.buyer, b.basket_id
);
