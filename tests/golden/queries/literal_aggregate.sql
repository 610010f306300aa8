-- optimize: no
SEQ VT (
  SELECT count(*) AS running FROM projects WHERE hours > 5
);
