-- coalesce
SELECT emp_no, salary FROM salaries;
