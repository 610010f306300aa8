-- Many aggregates over expressions in one grouping.
SEQ VT (
  SELECT s.shop_id, sum(s.units) AS units, sum(s.amount * (1 - s.rebate)) AS net, avg(s.units) AS usual_units,
    avg(s.rebate) AS usual_rebate, min(s.amount) AS smallest, count(*) AS lines
  FROM sales s
  WHERE s.days_late IS NULL OR s.days_late <= 2
  GROUP BY s.shop_id
  ORDER BY s.shop_id
);
