-- A ratio of two sums, with no grouping.
SEQ VT (
  SELECT round(100.00 * sum(CASE WHEN g.category LIKE 'foo%' THEN s.amount ELSE 0 END) / sum(s.amount), 3) AS percent
  FROM sales s JOIN goods g ON g.good_id = s.good_id
);
