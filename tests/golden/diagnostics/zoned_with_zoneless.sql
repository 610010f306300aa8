-- expect: SEQ3008
SEQ VT (
  SELECT s.account, k.item FROM sessions s CROSS JOIN stock k
);
