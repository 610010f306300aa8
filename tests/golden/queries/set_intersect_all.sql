SEQ VT (
  SELECT dept FROM employees INTERSECT ALL SELECT dept FROM projects
);
