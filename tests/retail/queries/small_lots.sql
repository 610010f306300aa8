-- A total of the rows below a correlated average.
SEQ VT (
  SELECT round(sum(s.amount) / 4.0, 4) AS quarterly
  FROM sales s, goods g
  WHERE g.good_id = s.good_id AND s.units < (SELECT 0.9 * avg(a.units) FROM sales a WHERE a.good_id = g.good_id)
);
