-- aggregate: product
SEQ VT (
  SELECT dept, product(rating) AS combined FROM employees GROUP BY dept
);
