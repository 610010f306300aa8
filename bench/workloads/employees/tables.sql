-- Staff history. ${rows} is the number of salaries: ten in a row for each employee, a year each.
CREATE TABLE employees (
  emp_no integer NOT NULL, first_name varchar(14) NOT NULL, last_name varchar(16) NOT NULL,
  valid_from date NOT NULL, valid_to date NOT NULL);
CREATE TABLE salaries (emp_no integer NOT NULL, salary integer NOT NULL, valid_from date NOT NULL, valid_to date NOT NULL);
CREATE TABLE dept_emp (emp_no integer NOT NULL, dept_no varchar(4) NOT NULL, valid_from date NOT NULL, valid_to date NOT NULL);
CREATE TABLE titles (emp_no integer NOT NULL, title varchar(50) NOT NULL, valid_from date NOT NULL, valid_to date NOT NULL);
CREATE TABLE dept_manager (
  emp_no integer NOT NULL, dept_no varchar(4) NOT NULL, valid_from date NOT NULL, valid_to date NOT NULL);

INSERT INTO employees
SELECT i, 'first' || draw(i, 1, 1200), 'last' || draw(i, 2, 1600), DATE '1985-01-01' + draw(i, 3, 5000), DATE '9999-01-01'
FROM generate_series(1, CAST(${rows} / 10.0 AS integer)) g (i);

-- One year in eight brings no rise, so there is something to coalesce.
INSERT INTO salaries
SELECT emp_no,
       40000 + draw(emp_no, 4, 50000) + (y - CASE WHEN draw(emp_no * 10 + y, 5, 8) = 0 THEN 1 ELSE 0 END) * draw(emp_no, 6, 3000),
       valid_from + CAST(y * 365 AS integer), valid_from + CAST(y * 365 + 365 AS integer)
FROM employees, generate_series(0, 9) g (y)
ORDER BY emp_no, y;

-- One in ten changes department, and one in two is promoted.
INSERT INTO dept_emp
SELECT emp_no, 'd00' || draw(emp_no, 7, 9), valid_from,
       CASE WHEN emp_no % 10 = 0 THEN valid_from + 1 + draw(emp_no, 8, 3000) ELSE valid_to END
FROM employees;
INSERT INTO dept_emp
SELECT emp_no, 'd00' || draw(emp_no, 9, 9), valid_to, DATE '9999-01-01' FROM dept_emp WHERE emp_no % 10 = 0;

INSERT INTO titles
SELECT emp_no, 'Title ' || draw(emp_no, 10, 4), valid_from,
       CASE WHEN emp_no % 2 = 0 THEN valid_from + 1 + draw(emp_no, 11, 3000) ELSE valid_to END
FROM employees;
INSERT INTO titles SELECT emp_no, 'Senior ' || title, valid_to, DATE '9999-01-01' FROM titles WHERE emp_no % 2 = 0;

INSERT INTO dept_manager
SELECT emp_no, 'd00' || (emp_no % 9), valid_from + 400, valid_from + 2400 FROM employees WHERE emp_no <= 24;
