SEQ VT FROM 3 TO 20 (
  SELECT count(*) AS running FROM projects
);
