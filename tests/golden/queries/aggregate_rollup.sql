SEQ VT (
  SELECT dept, project, sum(hours) AS hours, grouping(dept, project) AS level FROM projects GROUP BY ROLLUP (dept, project)
);
