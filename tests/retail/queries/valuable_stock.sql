-- HAVING against an uncorrelated total.
SEQ VT (
  SELECT o.good_id, sum(o.cost * o.on_hand) AS worth
  FROM offers o
  GROUP BY o.good_id
  HAVING sum(o.cost * o.on_hand) > (SELECT sum(a.cost * a.on_hand) * 0.15 FROM offers a)
);
