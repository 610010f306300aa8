-- only: pg
SEQ VT (
  SELECT body FROM settings
);
