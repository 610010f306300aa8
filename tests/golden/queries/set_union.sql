SEQ VT (
  SELECT dept FROM employees UNION SELECT dept FROM offices
);
