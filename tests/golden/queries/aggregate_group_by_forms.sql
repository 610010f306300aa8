SEQ VT (
  SELECT salary % 2 AS odd, lower(dept) AS team, remote, count(*) AS n
  FROM employees
  GROUP BY salary % 2, team, 3
);
