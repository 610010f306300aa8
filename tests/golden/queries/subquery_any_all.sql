SEQ VT (
  SELECT e.name, e.salary > ANY (SELECT d.budget / 2 FROM departments d) AS costly
  FROM employees e
  WHERE e.salary >= ALL (SELECT o.salary FROM employees o WHERE o.dept = e.dept)
);
