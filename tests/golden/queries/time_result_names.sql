SEQ VT (
  SELECT valid_from, delta FROM ledger
) WITH TIME (opened, closed);
