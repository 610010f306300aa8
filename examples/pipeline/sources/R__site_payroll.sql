-- A bare block: "emit" in seqsql.json makes it the view site_payroll. It builds on the view staff.
SEQ VT (
  SELECT site, count(*) AS headcount, sum(salary) AS payroll
  FROM staff
  JOIN departments USING (department)
  GROUP BY site
);
