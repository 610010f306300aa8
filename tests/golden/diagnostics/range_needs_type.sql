-- expect: SEQ2005
-- schema: none
SEQ VT (
  SELECT name FROM employees WITH TIME (since, until)
) WITH TIME (during);
