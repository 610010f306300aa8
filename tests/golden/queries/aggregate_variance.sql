SEQ VT (
  SELECT dept, var_samp(salary) AS variance, stddev_pop(rating) AS deviation FROM employees GROUP BY dept
);
