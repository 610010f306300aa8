SEQ VT (
  SELECT dept, d.title, p.project FROM departments d FULL JOIN projects p USING (dept)
);
