-- same as: SEQ VT (SELECT DISTINCT ON (dept) dept, name FROM employees ORDER BY dept, salary DESC NULLS LAST, name)
SEQ VT (
  SELECT dept, name FROM employees
  QUALIFY row_number() OVER (PARTITION BY dept ORDER BY salary DESC NULLS LAST, name) = 1
);
