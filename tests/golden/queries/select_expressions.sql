SEQ VT (
  SELECT
    upper(name) || '/' || coalesce(dept, 'none') AS label,
    salary / 7 AS weekly,
    -salary % 7 + 2 * (id - 1) AS mixed,
    CASE WHEN salary >= 70 THEN 'high' WHEN salary IS NULL THEN NULL ELSE 'low' END AS band,
    CASE dept WHEN 'dev' THEN 1 END AS builds,
    CAST(bonus AS INTEGER) AS whole_bonus,
    id::BIGINT AS wide_id,
    substring(name FROM 1 FOR 2) AS initials,
    salary > 50 AS senior
  FROM employees
);
