-- only: pg
-- schema: needed
SEQ VT (
  SELECT body FROM settings
);
