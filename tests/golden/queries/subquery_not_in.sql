-- While a project has no owner, NOT IN is true for nobody.
SEQ VT (
  SELECT name FROM employees WHERE id NOT IN (SELECT p.owner FROM projects p)
);
