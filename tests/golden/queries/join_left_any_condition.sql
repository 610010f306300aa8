SEQ VT (
  SELECT e.name, p.project FROM employees e LEFT JOIN projects p ON p.owner = e.id OR p.hours * 2 > e.salary
);
