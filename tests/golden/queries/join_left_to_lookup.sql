SEQ VT (
  SELECT e.name, o.city FROM employees e LEFT JOIN offices o ON o.dept = e.dept
);
