SEQ VT (
  WITH payroll AS (SELECT dept, sum(salary) AS total FROM employees GROUP BY dept)
  SELECT a.dept AS larger, b.dept AS smaller
  FROM payroll a JOIN payroll b ON a.total > b.total
);
