-- Remainders scatter the values. Periods start and end on six dates ten days apart; some are open, empty or inverted.
CREATE OR REPLACE VIEW numbers AS
SELECT
  n,
  DATE '2024-01-01' + 10 * (n * 5 % 7 % 3) AS since,
  CASE WHEN n % 4 > 0 THEN DATE '2024-01-01' + 10 * (1 + n * 3 % 11 % 5) END AS until
FROM (SELECT CAST(i AS INTEGER) AS n FROM generate_series(0, 59) AS series (i)) AS integers;

INSERT INTO regions VALUES (0, 'north'), (1, 'south'), (2, 'east'), (3, 'west');

INSERT INTO days SELECT n, DATE '2023-12-18' + 2 * n, (n - n % 4) / 4, n % 3 = 2 FROM numbers WHERE n < 8;

INSERT INTO shops VALUES
  (0, 'Mill', 0, NULL, DATE '2024-01-21'),
  (0, 'Mill', 1, DATE '2024-01-21', NULL),
  (1, 'Quay', 1, NULL, NULL),
  (2, 'Yard', NULL, DATE '2024-01-11', DATE '2024-02-10'),
  (3, 'Dock', 0, DATE '2024-01-01', NULL);

INSERT INTO buyers
SELECT n % 9, 'buyer ' || n % 9, nullif(n % 4, 3), CASE n % 3 WHEN 0 THEN 'gold' WHEN 1 THEN 'plain' END, n * 37 % 100 - 20.5,
  (10 + n % 3) || '-' || n, CASE WHEN n % 5 > 0 THEN since END, until
FROM numbers WHERE n < 12;

INSERT INTO goods
SELECT n % 6, 'good ' || n % 6, CASE n % 3 WHEN 0 THEN 'food' WHEN 1 THEN 'tools' END, 'brand ' || n % 2, 5.25 + n * 7 % 10,
  CASE WHEN n > 3 THEN since END, until
FROM numbers WHERE n < 9;

INSERT INTO offers SELECT n % 6, n % 4, 1.5 + n * 3 % 5, nullif(n * 7 % 20, 1), since, until FROM numbers WHERE n < 18;

INSERT INTO baskets
SELECT n % 16, nullif(n % 7, 6), n % 8, CASE n % 3 WHEN 0 THEN 'web' WHEN 1 THEN 'shop' ELSE 'phone' END, n % 5 < 2, since, until
FROM numbers WHERE n < 20;

INSERT INTO sales
SELECT n % 16, n * 5 % 13 % 6, n % 11 % 4, 1 + n % 5, nullif(n * 13 % 40, 13) + 0.75, n % 3 * 0.05,
  nullif(n % 7 - 3, 3), since, until
FROM numbers WHERE n < 48;

INSERT INTO refunds
SELECT n % 16, n * 5 % 13 % 6, nullif(n % 9, 0) + 0.5, since, coalesce(until, DATE '2024-02-20') FROM numbers WHERE n % 3 = 1;
