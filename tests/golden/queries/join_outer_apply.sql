-- same as: SEQ VT (SELECT d.title, p.project FROM departments d LEFT JOIN projects p ON p.dept = d.dept)
SEQ VT (
  SELECT d.title, own.project
  FROM departments d OUTER APPLY (SELECT p.project FROM projects p WHERE p.dept = d.dept) own
);
