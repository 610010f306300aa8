-- expect: SEQ3005
SEQ VT (
  SELECT valid_from FROM ledger
);
