SEQ VT (
  SELECT count(DISTINCT dept) AS depts, sum(DISTINCT salary) AS levels, count(*) AS staff FROM employees
);
