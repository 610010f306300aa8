SEQ VT (
  SELECT d.title, (SELECT count(*) FROM projects p WHERE p.dept = d.dept) AS running FROM departments d
);
