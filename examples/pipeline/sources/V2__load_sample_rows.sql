INSERT INTO departments VALUES ('Sales', 'North'), ('Support', 'North');

INSERT INTO assignments VALUES
    (1, 'Sales',   DATE '2023-01-01', DATE '2024-01-01'),
    (1, 'Support', DATE '2024-01-01', NULL),
    (2, 'Sales',   DATE '2023-07-01', NULL);

INSERT INTO salaries VALUES
    (1, 4000, DATE '2023-01-01', NULL),
    (2, 3000, DATE '2023-07-01', DATE '2024-07-01'),
    (2, 3500, DATE '2024-07-01', NULL);
