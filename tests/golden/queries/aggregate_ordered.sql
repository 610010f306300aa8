SEQ VT (
  SELECT string_agg(project, ', ' ORDER BY hours DESC, project) AS names, array_agg(owner ORDER BY owner) AS owners
  FROM projects
);
