SEQ VT (
  SELECT team, staff
  FROM (SELECT dept, count(*) FROM employees GROUP BY dept) AS teams (team, staff)
  WHERE staff > 1
);
