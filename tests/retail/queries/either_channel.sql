-- EXISTS under OR, beside another EXISTS.
SEQ VT (
  SELECT u.tier, count(*) AS how_many, min(u.credit) AS least_credit, max(u.credit) AS most_credit
  FROM buyers u
  WHERE EXISTS (SELECT * FROM baskets b WHERE b.buyer_id = u.buyer_id)
    AND (EXISTS (SELECT * FROM baskets b WHERE b.buyer_id = u.buyer_id AND b.channel = 'web')
      OR EXISTS (SELECT * FROM baskets b, refunds f WHERE b.buyer_id = u.buyer_id AND f.basket_id = b.basket_id))
  GROUP BY u.tier
);
