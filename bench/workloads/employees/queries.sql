-- join-1
SELECT s.emp_no, d.dept_no, s.salary FROM salaries s JOIN dept_emp d ON d.emp_no = s.emp_no;

-- join-2
SELECT d.dept_no, t.title, s.salary
FROM salaries s JOIN dept_emp d ON d.emp_no = s.emp_no JOIN titles t ON t.emp_no = s.emp_no;

-- join-3
SELECT m.dept_no, m.emp_no FROM salaries s JOIN dept_manager m ON m.emp_no = s.emp_no WHERE s.salary >= 75000;

-- join-4
SELECT m.dept_no, e.last_name, e.first_name, s.salary
FROM employees e JOIN dept_manager m ON m.emp_no = e.emp_no JOIN salaries s ON s.emp_no = e.emp_no;

-- agg-1
SELECT d.dept_no, avg(s.salary) AS mean FROM salaries s JOIN dept_emp d ON d.emp_no = s.emp_no GROUP BY d.dept_no;

-- agg-2
SELECT avg(s.salary) AS mean FROM salaries s JOIN dept_manager m ON m.emp_no = s.emp_no;

-- agg-3
SELECT count(*) AS departments
FROM (SELECT dept_no FROM dept_emp WHERE emp_no <= 300 GROUP BY dept_no HAVING count(*) >= 20) large;

-- agg-join
SELECT d.dept_no, e.emp_no, e.first_name, e.last_name, s.salary
FROM employees e
JOIN salaries s ON s.emp_no = e.emp_no
JOIN dept_emp d ON d.emp_no = e.emp_no
JOIN (SELECT staff.dept_no, max(pay.salary) AS highest
      FROM salaries pay JOIN dept_emp staff ON staff.emp_no = pay.emp_no
      GROUP BY staff.dept_no) peak ON peak.dept_no = d.dept_no AND peak.highest = s.salary;

-- diff-1
SELECT emp_no FROM employees EXCEPT ALL SELECT emp_no FROM dept_manager;

-- diff-2
SELECT s.emp_no, s.salary
FROM salaries s JOIN (SELECT emp_no FROM employees EXCEPT ALL SELECT emp_no FROM dept_manager) led ON led.emp_no = s.emp_no;
