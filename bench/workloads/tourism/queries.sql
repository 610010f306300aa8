-- same-origin
SELECT a.destination, a.country, a.adults, b.children
FROM bookings a JOIN bookings b ON b.destination = a.destination AND b.country = a.country
WHERE a.country >= 60;

-- against-others
WITH guests AS (SELECT destination, sum(adults + children) AS people FROM bookings GROUP BY destination)
SELECT here.destination, here.people, avg(other.people) AS elsewhere
FROM guests here JOIN guests other ON other.destination <> here.destination
GROUP BY here.destination, here.people;

-- busy
SELECT destination, count(*) AS parties, sum(adults + children) AS people
FROM bookings GROUP BY destination HAVING count(*) > 10;

-- largest-party
SELECT destination, max(adults + children) AS people FROM bookings GROUP BY destination;

-- fullest
SELECT max(people) AS people FROM (SELECT sum(adults + children) AS people FROM bookings GROUP BY destination) guests;

-- continents
SELECT c.continent, count(*) AS parties FROM bookings b JOIN countries c ON c.country = b.country GROUP BY c.continent;
