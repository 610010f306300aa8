-- coalesce
SELECT grp, amount FROM facts;

-- sum
SELECT grp, count(*) AS n, sum(amount) AS total FROM facts GROUP BY grp;

-- max
SELECT grp, max(amount) AS highest FROM facts GROUP BY grp;

-- except
SELECT grp FROM states EXCEPT ALL SELECT grp FROM facts;

-- left-join
SELECT f.grp, f.amount, s.state FROM facts f LEFT JOIN states s ON s.grp = f.grp;

-- not-exists
SELECT s.grp, s.state FROM states s WHERE NOT EXISTS (SELECT 1 FROM facts f WHERE f.grp = s.grp);

-- top-3
SELECT grp, amount FROM facts ORDER BY amount DESC, grp LIMIT 3;
