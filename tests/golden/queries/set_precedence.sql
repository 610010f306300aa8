SEQ VT (
  SELECT dept FROM offices
  EXCEPT
  SELECT dept FROM employees INTERSECT SELECT dept FROM projects
);
