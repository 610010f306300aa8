SEQ VT (
  WITH RECURSIVE reached (id) AS (
    SELECT owner FROM projects WHERE project = 'atlas'
    UNION
    SELECT CASE WHEN e.id = r.id THEN e.boss ELSE e.id END FROM reached r JOIN employees e ON r.id IN (e.id, e.boss)
  )
  SELECT id FROM reached
);
