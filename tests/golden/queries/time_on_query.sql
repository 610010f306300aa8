SEQ VT (
  SELECT h.name, h.hired, o.depts
  FROM (SELECT name, since AS hired, since, until FROM employees) WITH TIME (since, until) h
  CROSS JOIN (SELECT count(*) AS depts FROM departments) WITHOUT TIME o
);
