SEQ VT (
  SELECT max(staff) AS largest FROM (SELECT count(*) AS staff FROM employees GROUP BY dept) AS teams
);
