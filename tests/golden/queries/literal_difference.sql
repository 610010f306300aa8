-- optimize: no
SEQ VT (
  SELECT dept FROM employees EXCEPT ALL SELECT dept FROM projects
);
