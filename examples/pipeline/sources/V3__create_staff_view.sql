ALTER TABLE salaries RENAME COLUMN amount TO salary;

-- Who earned what in which department, over time.
CREATE VIEW staff AS
SEQ VT (
  SELECT a.employee, a.department, s.salary
  FROM assignments a
  JOIN salaries s ON s.employee = a.employee
);
