-- An aggregate inside a window aggregate.
SEQ VT (
  SELECT g.category, g.good, sum(s.amount) AS total,
    round(sum(s.amount) * 100 / sum(sum(s.amount)) OVER (PARTITION BY g.category), 3) AS percent
  FROM sales s JOIN goods g ON g.good_id = s.good_id
  GROUP BY g.category, g.good
);
