-- expect: SEQ3003
SEQ VT (
  SELECT city FROM offices
);
