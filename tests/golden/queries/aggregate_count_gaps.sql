SEQ VT (
  SELECT count(*) AS running FROM projects
);
