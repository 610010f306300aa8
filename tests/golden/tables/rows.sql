-- Every table with a period has NULL values, duplicates, open ends, and empty, inverted, touching and nested periods,
-- as far as its constraints allow.
INSERT INTO employees VALUES
  (1, 'Ada', 'dev', NULL, 90, 1.50, 4.5, FALSE, NULL, 4),
  (1, 'Ada', 'dev', NULL, 90, 1.50, 4.5, FALSE, 4, 8),
  (1, 'Ada', 'ops', NULL, 95, NULL, 4.25, TRUE, 8, NULL),
  (2, 'Ben', 'dev', 1, 60, 2.00, 3.0, TRUE, 2, 10),
  (2, 'Ben', 'dev', 1, 60, 2.00, 3.0, TRUE, 4, 6),
  (3, 'Cy', 'ops', 1, 60, 0.25, NULL, NULL, 2, 6),
  (4, 'Dee', NULL, 2, NULL, NULL, 2.5, FALSE, 4, 12),
  (5, 'Eli', NULL, 4, 45, 3.10, 1.0, TRUE, 6, 10),
  (5, 'Eli', NULL, 4, 45, 3.10, 1.0, TRUE, 6, 10),
  (6, 'Fay', 'sales', 3, 71, 0.00, 0.5, FALSE, 10, 12),
  (7, 'Gus', 'dev', 2, 0, 9.99, 5.0, TRUE, 6, 6),
  (8, 'Hal', 'ops', 1, 0, 9.99, 5.0, TRUE, 10, 2);

INSERT INTO departments VALUES
  ('dev', 'Development', 200, NULL, 6),
  ('dev', 'Engineering', 140, 6, NULL),
  ('ops', 'Operations', 100, 4, 8),
  ('ops', 'Operations', 100, 8, 10),
  ('legal', 'Legal', NULL, 2, 12),
  ('legal', 'Legal', NULL, 2, 12),
  ('legal', 'Legal', NULL, 4, 6),
  (NULL, 'Unassigned', 10, 8, 10),
  ('sales', 'Sales', 0, 10, 10),
  ('sales', 'Sales', 0, 12, 4);

INSERT INTO projects VALUES
  ('atlas', 'dev', 1, 30, 2, 6),
  ('atlas', 'dev', 2, 30, 6, 10),
  ('bolt', 'dev', 2, 10, 4, 6),
  ('bolt', 'dev', 2, 10, 4, 6),
  ('core', 'ops', 3, 25, 0, 8),
  ('core', 'ops', 3, 25, 8, 14),
  ('dusk', NULL, NULL, 5, 8, 10),
  ('echo', 'sales', 6, 0, 10, 10),
  ('echo', 'sales', 6, 0, 12, 2);

INSERT INTO offices VALUES ('dev', 'Oslo'), ('ops', NULL), ('legal', 'Lima'), ('hr', 'Oslo');

INSERT INTO prices VALUES
  ('tea', 2.50, NULL, DATE '2024-02-01'),
  ('tea', 2.50, DATE '2024-02-01', DATE '2024-03-01'),
  ('tea', 2.75, DATE '2024-03-01', NULL),
  ('jam', 4.00, DATE '2024-01-01', DATE '9999-12-31'),
  ('jam', 4.00, DATE '2024-02-01', DATE '2024-03-01'),
  (NULL, NULL, DATE '2024-01-01', DATE '2024-03-01'),
  (NULL, NULL, DATE '2024-01-01', DATE '2024-03-01'),
  ('oil', 1.00, DATE '2024-02-01', DATE '2024-02-01'),
  ('oil', 1.00, DATE '2024-03-01', DATE '2024-01-01');

INSERT INTO stock VALUES
  ('tea', 5, NULL, TIMESTAMP '2024-02-01 09:30:00'),
  ('tea', 5, TIMESTAMP '2024-02-01 09:30:00', TIMESTAMP '2024-03-01 00:00:00'),
  ('jam', NULL, TIMESTAMP '2024-02-01 09:30:00', NULL),
  ('jam', NULL, TIMESTAMP '2024-02-29 23:59:59', TIMESTAMP '2024-03-01 00:00:00'),
  ('jam', NULL, TIMESTAMP '2024-02-29 23:59:59', TIMESTAMP '2024-03-01 00:00:00'),
  ('tea', 9, TIMESTAMP '2024-03-01 00:00:00', TIMESTAMP '2024-03-01 00:00:00'),
  ('tea', 9, TIMESTAMP '2024-03-01 00:00:00', TIMESTAMP '2024-02-01 09:30:00');

INSERT INTO leases VALUES
  (1, 500, NULL, DATE '2024-01-31'),
  (1, 500, DATE '2024-02-01', DATE '2024-02-29'),
  (1, 550, DATE '2024-03-01', DATE '9999-12-31'),
  (2, NULL, DATE '2024-02-01', NULL),
  (2, NULL, DATE '2024-02-29', DATE '2024-02-29'),
  (2, NULL, DATE '2024-02-29', DATE '2024-02-29'),
  (3, 100, DATE '2024-03-01', DATE '2024-02-29'),
  (3, 100, DATE '2024-03-01', DATE '2024-01-31');

INSERT INTO sessions VALUES
  ('ada', NULL, TIMESTAMPTZ '2024-03-31 03:00:00+02'),
  ('ada', TIMESTAMPTZ '2024-03-31 02:00:00+01', TIMESTAMPTZ '2024-03-31 04:00:00+00'),
  (NULL, TIMESTAMPTZ '2024-03-31 00:00:00-02', NULL),
  (NULL, TIMESTAMPTZ '2024-03-31 03:00:00+00', TIMESTAMPTZ '2024-03-31 04:00:00+00'),
  (NULL, TIMESTAMPTZ '2024-03-31 03:00:00+00', TIMESTAMPTZ '2024-03-31 04:00:00+00'),
  ('ben', TIMESTAMPTZ '2024-03-31 02:00:00+00', TIMESTAMPTZ '2024-03-31 04:00:00+02'),
  ('ben', TIMESTAMPTZ '2024-03-31 02:00:00+00', TIMESTAMPTZ '2024-03-31 03:00:00+02');

INSERT INTO ledger VALUES
  (1, 7, 2, 100, 'a', NULL, 4),
  (1, 7, 2, 100, 'a', 4, 8),
  (-1, NULL, 3, NULL, NULL, 2, NULL),
  (-1, NULL, 3, NULL, NULL, 4, 6),
  (-1, NULL, 3, NULL, NULL, 4, 6),
  (5, 5, 5, 5, 'b', 6, 6),
  (5, 5, 5, 5, 'b', 8, 2);
