SEQ VT (
  SELECT dept, name FROM employees ORDER BY dept DESC NULLS LAST, 2
);
