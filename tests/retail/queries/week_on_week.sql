-- A pivoted CTE joined to itself.
SEQ VT (
  WITH weekly AS (
    SELECT d.week, b.channel, sum(CASE WHEN d.weekend THEN s.amount END) AS weekends,
      sum(CASE WHEN NOT d.weekend THEN s.amount END) AS weekdays
    FROM sales s JOIN baskets b ON b.basket_id = s.basket_id JOIN days d ON d.day_id = b.day_id
    GROUP BY d.week, b.channel
  )
  SELECT later.channel, later.weekends - earlier.weekends AS weekend_growth, later.weekdays - earlier.weekdays AS weekday_growth
  FROM weekly earlier, weekly later
  WHERE later.week = earlier.week + 1 AND later.channel = earlier.channel
);
