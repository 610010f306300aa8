-- expect: SEQ3008
SEQ VT (
  SELECT e.name, p.item FROM employees e CROSS JOIN prices p
);
