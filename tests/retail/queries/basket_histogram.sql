-- A count of counts over a left join.
SEQ VT (
  SELECT owned, count(*) AS how_many
  FROM (
    SELECT u.buyer_id, count(b.basket_id)
    FROM buyers u LEFT OUTER JOIN baskets b ON b.buyer_id = u.buyer_id AND b.channel NOT LIKE 'ph%'
    GROUP BY u.buyer_id
  ) AS per_buyer (buyer_id, owned)
  GROUP BY owned
);
