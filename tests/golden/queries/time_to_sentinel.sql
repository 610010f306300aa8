SEQ VT TO DATE '9999-12-31' (
  SELECT item, price FROM prices
);
