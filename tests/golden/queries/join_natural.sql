SEQ VT (
  SELECT dept, title, project FROM departments NATURAL JOIN projects
);
