-- An uncorrelated average and an anti join inside a derived table.
SEQ VT (
  SELECT prefix, count(*) AS idle, sum(credit) AS credit
  FROM (
    SELECT substring(u.phone FROM 1 FOR 2) AS prefix, u.credit
    FROM buyers u
    WHERE u.credit > (SELECT avg(a.credit) FROM buyers a WHERE a.credit > 0.00)
      AND NOT EXISTS (SELECT * FROM baskets b WHERE b.buyer_id = u.buyer_id AND b.urgent)
  ) AS unused
  GROUP BY prefix
);
