SELECT d.title, count(e.id) AS staff
FROM departments d
LEFT JOIN employees e ON e.dept = d.dept
  AND (e.since <= 4 + 2 OR e.since IS NULL)
  AND (e.until > 4 + 2 OR e.until IS NULL)
WHERE (d.since <= 4 + 2 OR d.since IS NULL) AND (d.until > 4 + 2 OR d.until IS NULL)
GROUP BY d.title;
