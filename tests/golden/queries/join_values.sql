SEQ VT (
  SELECT band.label, e.name
  FROM (VALUES ('low', 0, 60), ('high', 61, 100)) AS band (label, least_pay, most_pay)
  JOIN employees e ON e.salary BETWEEN band.least_pay AND band.most_pay
);
