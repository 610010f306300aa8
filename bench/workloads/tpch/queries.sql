-- q1
SELECT flag, sum(quantity) AS units, sum(price) AS gross, sum(price * (1 - discount)) AS net, avg(quantity) AS mean_units,
       count(*) AS items
FROM lineitem WHERE shipped < DATE '1998-09-01' GROUP BY flag;

-- q5
SELECT n.name, sum(l.price * (1 - l.discount)) AS revenue
FROM lineitem l
JOIN orders o ON o.order_no = l.order_no
JOIN customer c ON c.customer = o.customer
JOIN supplier s ON s.supplier = l.supplier AND s.nation = c.nation
JOIN nation n ON n.nation = s.nation
WHERE n.region = 2 AND o.ordered BETWEEN DATE '1994-01-01' AND DATE '1994-12-31'
GROUP BY n.name;

-- q6
SELECT sum(price * discount) AS forgone
FROM lineitem WHERE shipped BETWEEN DATE '1994-01-01' AND DATE '1994-12-31' AND discount BETWEEN 0.05 AND 0.07 AND quantity < 24;

-- q7
SELECT s.nation AS seller, c.nation AS buyer, EXTRACT(YEAR FROM l.shipped) AS shipped_in,
       sum(l.price * (1 - l.discount)) AS revenue
FROM lineitem l
JOIN orders o ON o.order_no = l.order_no
JOIN customer c ON c.customer = o.customer
JOIN supplier s ON s.supplier = l.supplier
WHERE (s.nation = 6 AND c.nation = 7) OR (s.nation = 7 AND c.nation = 6)
GROUP BY s.nation, c.nation, EXTRACT(YEAR FROM l.shipped);

-- q8
SELECT EXTRACT(YEAR FROM o.ordered) AS ordered_in,
       sum(CASE WHEN s.nation = 2 THEN l.price ELSE 0 END) / sum(l.price) AS market_share
FROM lineitem l
JOIN part p ON p.part = l.part
JOIN supplier s ON s.supplier = l.supplier
JOIN orders o ON o.order_no = l.order_no
JOIN customer c ON c.customer = o.customer
JOIN nation n ON n.nation = c.nation
WHERE n.region = 1 AND p.kind = 'PLAIN 3'
GROUP BY EXTRACT(YEAR FROM o.ordered);

-- q9
SELECT n.name, EXTRACT(YEAR FROM o.ordered) AS ordered_in, sum(l.price * (1 - l.discount) - p.cost * l.quantity) AS profit
FROM lineitem l
JOIN part p ON p.part = l.part
JOIN supplier s ON s.supplier = l.supplier
JOIN orders o ON o.order_no = l.order_no
JOIN nation n ON n.nation = s.nation
WHERE p.kind LIKE '%7'
GROUP BY n.name, EXTRACT(YEAR FROM o.ordered);

-- q12
SELECT l.mode, sum(CASE WHEN o.priority < 2 THEN 1 ELSE 0 END) AS urgent, sum(CASE WHEN o.priority < 2 THEN 0 ELSE 1 END) AS other
FROM lineitem l JOIN orders o ON o.order_no = l.order_no
WHERE l.mode IN ('mode 1', 'mode 4') AND l.shipped BETWEEN DATE '1994-01-01' AND DATE '1994-12-31'
GROUP BY l.mode;

-- q14
SELECT 100 * sum(CASE WHEN p.kind LIKE 'PROMO%' THEN l.price ELSE 0 END) / sum(l.price) AS promoted
FROM lineitem l JOIN part p ON p.part = l.part
WHERE l.shipped BETWEEN DATE '1995-09-01' AND DATE '1995-09-30';

-- q19
SELECT sum(l.price * (1 - l.discount)) AS revenue
FROM lineitem l JOIN part p ON p.part = l.part
WHERE l.mode IN ('mode 0', 'mode 2')
  AND ((p.brand = 2 AND l.quantity <= 11) OR (p.brand = 13 AND l.quantity BETWEEN 10 AND 20)
    OR (p.brand = 24 AND l.quantity >= 40));
