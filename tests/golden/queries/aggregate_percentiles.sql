SEQ VT (
  SELECT
    percentile_cont(0.5) WITHIN GROUP (ORDER BY salary) AS median,
    percentile_disc(0.75) WITHIN GROUP (ORDER BY salary) AS upper_quartile
  FROM employees
);
