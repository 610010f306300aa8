-- The shape of TPC-H, with periods, and only the columns that the queries read. ${rows} is the number of line items.
-- Customers and parts have two versions each, an order is valid while it is open, and a line item until it is received.
CREATE TABLE nation (nation integer NOT NULL PRIMARY KEY, name varchar(25) NOT NULL, region integer NOT NULL);
CREATE TABLE supplier (supplier integer NOT NULL, nation integer NOT NULL, valid_from date NOT NULL, valid_to date NOT NULL);
CREATE TABLE customer (
  customer integer NOT NULL, nation integer NOT NULL, segment integer NOT NULL, valid_from date NOT NULL, valid_to date NOT NULL);
CREATE TABLE part (
  part integer NOT NULL, brand integer NOT NULL, kind varchar(25) NOT NULL, cost decimal(12, 2) NOT NULL,
  valid_from date NOT NULL, valid_to date NOT NULL);
CREATE TABLE orders (
  order_no integer NOT NULL, customer integer NOT NULL, priority integer NOT NULL, ordered date NOT NULL,
  valid_from date NOT NULL, valid_to date NOT NULL);
CREATE TABLE lineitem (
  order_no integer NOT NULL, part integer NOT NULL, supplier integer NOT NULL, quantity integer NOT NULL,
  price decimal(12, 2) NOT NULL, discount decimal(4, 2) NOT NULL, flag varchar(1) NOT NULL, mode varchar(10) NOT NULL,
  shipped date NOT NULL, valid_from date NOT NULL, valid_to date NOT NULL);

INSERT INTO nation SELECT i, 'nation ' || i, i % 5 FROM generate_series(0, 24) g (i);

INSERT INTO supplier
SELECT i, draw(i, 1, 25), DATE '1991-01-01' + draw(i, 2, 600), DATE '9999-12-31'
FROM generate_series(0, CAST(${rows} / 600.0 AS integer) + 24) g (i);

INSERT INTO customer
SELECT i, draw(i, 3, 25), draw(i * 2 + version, 4, 5),
       CASE version WHEN 0 THEN DATE '1991-01-01' ELSE changed END, CASE version WHEN 0 THEN changed ELSE DATE '9999-12-31' END
FROM (SELECT i, DATE '1992-01-01' + draw(i, 5, 2400) AS changed
      FROM generate_series(0, CAST(${rows} / 40.0 AS integer)) g (i)) customers,
     generate_series(0, 1) v (version);

INSERT INTO part
SELECT i, draw(i, 6, 25), CASE draw(i, 7, 6) WHEN 0 THEN 'PROMO ' ELSE 'PLAIN ' END || draw(i, 8, 25),
       draw(i * 2 + version, 9, 100000) * 0.01,
       CASE version WHEN 0 THEN DATE '1991-01-01' ELSE changed END, CASE version WHEN 0 THEN changed ELSE DATE '9999-12-31' END
FROM (SELECT i, DATE '1992-01-01' + draw(i, 10, 2400) AS changed
      FROM generate_series(0, CAST(${rows} / 30.0 AS integer)) g (i)) parts,
     generate_series(0, 1) v (version);

INSERT INTO orders
SELECT i, draw(i, 11, CAST(${rows} / 40.0 AS integer) + 1), draw(i, 12, 5), ordered, ordered, ordered + 150
FROM (SELECT i, DATE '1992-01-01' + draw(i, 13, 2400) AS ordered
      FROM generate_series(1, CAST(${rows} / 4.0 AS integer)) g (i)) placed;

INSERT INTO lineitem
SELECT order_no, draw(i, 14, CAST(${rows} / 30.0 AS integer) + 1), draw(i, 15, CAST(${rows} / 600.0 AS integer) + 25),
       1 + draw(i, 16, 50),
       900 + draw(i, 17, 9000000) * 0.01, draw(i, 18, 11) * 0.01, substr('ANR', 1 + draw(i, 19, 3), 1), 'mode ' || draw(i, 20, 7),
       ordered + 1 + draw(i, 21, 120), ordered, ordered + 2 + draw(i, 21, 120) + draw(i, 22, 28)
FROM (SELECT order_no, ordered, order_no * 4 + line AS i FROM orders, generate_series(0, 3) g (line)) items
ORDER BY i;
