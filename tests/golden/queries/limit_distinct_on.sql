SEQ VT (
  SELECT DISTINCT ON (dept) dept, name FROM employees ORDER BY dept, salary DESC, name
);
