-- same as: SEQ VT (SELECT dept, string_agg(name, ', ' ORDER BY name) AS names FROM employees GROUP BY dept)
SEQ VT (
  SELECT dept, listagg(name, ', ') WITHIN GROUP (ORDER BY name) AS names FROM employees GROUP BY dept
);
