SEQ VT (
  SELECT dept FROM employees UNION ALL SELECT dept FROM projects
);
