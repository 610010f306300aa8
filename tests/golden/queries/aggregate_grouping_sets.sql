SEQ VT (
  SELECT dept, boss, max(salary) AS highest FROM employees GROUP BY GROUPING SETS ((dept), (boss), ())
);
