-- Counting the rows of chained set operations.
SEQ VT (
  SELECT count(*) AS loyal
  FROM (
    (SELECT DISTINCT b.buyer_id FROM baskets b WHERE b.channel = 'web'
      INTERSECT
      SELECT DISTINCT b.buyer_id FROM baskets b WHERE b.channel <> 'web')
    EXCEPT
    SELECT u.buyer_id FROM buyers u WHERE u.credit < 0
  ) AS both_ways
);
