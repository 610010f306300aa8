-- ${rows} salaries, ten in a row for each employee. One in eight is the same as the one before.
CREATE TABLE salaries (emp_no integer NOT NULL, salary integer NOT NULL, valid_from date NOT NULL, valid_to date NOT NULL);

INSERT INTO salaries
SELECT emp_no, 40000 + emp_no % 50000 + 900 * (y - CASE WHEN draw(i, 1, 8) = 0 THEN 1 ELSE 0 END),
       DATE '1985-01-01' + emp_no % 5000 + y * 365, DATE '1985-01-01' + emp_no % 5000 + y * 365 + 365
FROM (SELECT i, CAST((i - i % 10) / 10 AS integer) AS emp_no, CAST(i % 10 AS integer) AS y
      FROM generate_series(0, ${rows} - 1) g (i)) years;
