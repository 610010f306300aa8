-- What did each team cost? run and verify find the period of staff themselves.
SEQ VT (
  SELECT team, sum(salary) AS payroll, max(salary) AS top_salary
  FROM staff
  GROUP BY team
);
