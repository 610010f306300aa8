SEQ VT (
  SELECT dept, count(*) FILTER (WHERE remote) AS remote_staff, max(salary) FILTER (WHERE NOT remote) AS top_on_site
  FROM employees
  GROUP BY dept
);
