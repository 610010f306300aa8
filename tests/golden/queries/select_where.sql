SEQ VT (
  SELECT name
  FROM employees
  WHERE (salary BETWEEN 50 AND 90 OR dept IS NULL)
    AND name NOT LIKE 'C%'
    AND id NOT IN (6, 7)
    AND boss IS DISTINCT FROM 4
);
