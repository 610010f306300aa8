INSERT INTO bookings VALUES
  (1, 'Ada', '(,2024-02-01)'),
  (1, 'Ada', '[2024-02-01,2024-02-09]'),
  (2, NULL, '[2024-02-05,)'),
  (2, NULL, '(2024-02-06,2024-02-10)'),
  (2, NULL, '(2024-02-06,2024-02-10)'),
  (3, 'Ben', '(,)'),
  (4, 'Cy', '[2024-02-05,infinity)'),
  (5, 'Dee', 'empty'),
  (5, 'Dee', NULL);

INSERT INTO settings VALUES
  ('{"theme": "dark"}', NULL, 4),
  ('{"theme": "dark"}', 4, 8),
  ('{"theme":"dark"}', 8, NULL),
  (NULL, 2, 10),
  (NULL, 4, 6),
  (NULL, 4, 6),
  ('[]', 6, 6),
  ('[]', 8, 2);

-- DuckDB has this one built in.
CREATE OR REPLACE AGGREGATE product (DOUBLE PRECISION) (SFUNC = float8mul, STYPE = DOUBLE PRECISION);
