-- A CTE compared with its own average, per group.
SEQ VT (
  WITH returned AS (
    SELECT b.buyer_id, b.channel, sum(f.refunded) AS total
    FROM refunds f JOIN baskets b ON b.basket_id = f.basket_id
    GROUP BY b.buyer_id, b.channel
  )
  SELECT u.buyer
  FROM returned mine, buyers u
  WHERE u.buyer_id = mine.buyer_id
    AND mine.total > (SELECT avg(peers.total) * 1.1 FROM returned peers WHERE peers.channel = mine.channel)
  ORDER BY u.buyer
  FETCH FIRST 5 ROWS ONLY
);
