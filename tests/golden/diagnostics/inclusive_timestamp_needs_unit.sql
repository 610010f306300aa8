-- expect: SEQ3007
SEQ VT (
  SELECT item FROM stock WITH TIME (counted, recounted INCLUSIVE)
);
