-- expect: SEQ2005
-- schema: none
SEQ VT (
  SELECT * FROM employees WITH TIME (since, until)
);
