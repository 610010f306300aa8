-- same as: SEQ VT (SELECT project FROM projects ORDER BY hours DESC, project LIMIT 2)
SEQ VT (
  SELECT TOP 2 [project] FROM projects ORDER BY hours DESC, project
);
