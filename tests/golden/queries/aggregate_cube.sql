SEQ VT (
  SELECT dept, remote, count(*) AS staff FROM employees GROUP BY CUBE (dept, remote)
);
