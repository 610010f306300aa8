-- Scalar subqueries in every branch of a CASE, over a lookup table.
SEQ VT (
  SELECT
    CASE WHEN (SELECT count(*) FROM sales s WHERE s.units BETWEEN 1 AND 2) > 8
      THEN (SELECT max(s.amount) FROM sales s WHERE s.units BETWEEN 1 AND 2)
      ELSE (SELECT min(s.amount) FROM sales s WHERE s.units BETWEEN 1 AND 2) END AS few,
    CASE WHEN (SELECT count(*) FROM sales s WHERE s.units > 2) > 12
      THEN (SELECT sum(s.rebate) FROM sales s WHERE s.units > 2) END AS many
  FROM regions r
  WHERE r.region_id = 1
);
