-- read back: SELECT * FROM staffing
CREATE VIEW staffing AS
SEQ VT (
  SELECT DISTINCT dept FROM employees
);
