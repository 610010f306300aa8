-- time-from: 2024-01-15
-- time-to: 2024-06-01
SEQ VT (
  SELECT max(price) AS dearest FROM prices
);
