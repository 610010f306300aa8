SEQ VT (
  SELECT o.city, count(e.id) AS staff FROM offices o LEFT JOIN employees e ON e.dept = o.dept GROUP BY o.city
);
