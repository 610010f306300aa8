-- read back: SELECT dept, staff, first_year AS valid_from, end_year AS valid_to FROM headcounts
INSERT INTO headcounts (dept, staff, first_year, end_year)
SEQ VT (
  SELECT dept, count(*) AS staff FROM employees GROUP BY dept
);
