-- expect: SEQ2008
SEQ VT (
  SELECT name, dept FROM employees UNION SELECT dept FROM departments
);
