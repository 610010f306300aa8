-- same as: SEQ VT (SELECT name FROM (SELECT name, rank() OVER (ORDER BY salary) AS place FROM employees) r WHERE place = 1)
SEQ VT (
  SELECT name FROM employees ORDER BY salary FETCH FIRST 1 ROW WITH TIES
);
