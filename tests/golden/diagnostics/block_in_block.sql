-- expect: SEQ3004
SEQ VT (
  SELECT name FROM (SEQ VT (SELECT name FROM employees)) AS history
);
