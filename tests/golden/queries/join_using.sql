SEQ VT (
  SELECT * FROM departments JOIN projects USING (dept)
);
