-- How many people did each team have, and when?
SEQ VT (
  SELECT team, count(*) AS people
  FROM staff WITH TIME (valid_from, valid_to)
  GROUP BY team
);
