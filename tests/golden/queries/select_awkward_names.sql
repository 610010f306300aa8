SEQ VT (
  SELECT delta, t, "Order", sum(multiplicity) AS multiplicity, max(valid_from) AS "valid from"
  FROM ledger
  GROUP BY delta, t, "Order"
);
