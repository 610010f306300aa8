SEQ VT (
  SELECT * FROM departments
);
