SEQ VT (
  SELECT e.dept FROM employees e GROUP BY e.dept
  HAVING sum(e.salary) > (SELECT max(d.budget) / 2 FROM departments d WHERE d.dept = e.dept)
);
