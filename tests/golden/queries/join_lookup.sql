-- schema: none
SEQ VT (
  SELECT e.name, o.city FROM employees WITH TIME (since, until) e JOIN offices WITHOUT TIME o ON o.dept = e.dept
);
