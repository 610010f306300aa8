-- read back: SELECT * FROM staffing
CREATE TABLE staffing AS
SEQ VT (
  SELECT DISTINCT dept FROM employees
);
