SEQ VT (
  SELECT p.item, p.price * s.quantity AS worth FROM prices p JOIN stock s ON s.item = p.item
);
