SEQ VT (
  SELECT dept, sum(hours) AS hours, lag(sum(hours)) OVER (ORDER BY dept) AS previous FROM projects GROUP BY dept
);
