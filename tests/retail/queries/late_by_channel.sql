-- Counting the rows that a semi join keeps.
SEQ VT (
  SELECT b.channel, count(*) AS late
  FROM baskets b
  WHERE EXISTS (SELECT * FROM sales s WHERE s.basket_id = b.basket_id AND s.days_late > 0)
  GROUP BY b.channel
);
