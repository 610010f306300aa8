-- Only employees who are valid at no instant have a salary of 0.
SEQ VT (
  SELECT e.name, d.budget / e.salary AS affordable
  FROM employees e JOIN departments d ON d.dept = e.dept
  WHERE 900 / e.salary >= 10
);
