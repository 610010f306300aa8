SEQ VT AS OF 4 + 2 (
  SELECT d.title, count(e.id) AS staff FROM departments d LEFT JOIN employees e ON e.dept = d.dept GROUP BY d.title
);
