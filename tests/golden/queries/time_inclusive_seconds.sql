SEQ VT (
  SELECT item, quantity FROM stock WITH TIME (counted, recounted INCLUSIVE SECOND)
);
