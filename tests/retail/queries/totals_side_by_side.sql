-- A cross join of ungrouped aggregates.
SEQ VT (
  SELECT *
  FROM (SELECT avg(s.units) AS low_units, count(DISTINCT s.amount) AS low_amounts FROM sales s WHERE s.rebate = 0) AS low,
    (SELECT avg(s.units) AS high_units, count(s.amount) AS high_lines FROM sales s WHERE s.rebate > 0) AS high,
    (SELECT count(*) AS claims FROM refunds) AS returned
);
