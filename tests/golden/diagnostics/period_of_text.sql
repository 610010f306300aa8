-- expect: SEQ3007
SEQ VT (
  SELECT id FROM employees WITH TIME (name, until)
);
