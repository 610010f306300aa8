SEQ VT (
  SELECT e.dept, d.dept FROM employees e JOIN departments d ON d.budget > e.salary
);
