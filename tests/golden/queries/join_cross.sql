SEQ VT (
  SELECT d.title, p.project FROM departments d CROSS JOIN projects p
);
