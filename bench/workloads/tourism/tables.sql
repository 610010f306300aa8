-- ${rows} hotel bookings over two years. Stays are short, and a few destinations and countries have most of them.
CREATE TABLE countries (country integer NOT NULL PRIMARY KEY, continent varchar(12) NOT NULL);
CREATE TABLE bookings (
  destination varchar(20) NOT NULL, country integer NOT NULL, adults integer NOT NULL, children integer NOT NULL,
  valid_from date NOT NULL, valid_to date NOT NULL);

INSERT INTO countries SELECT i, 'continent ' || (i % 6) FROM generate_series(0, 149) g (i);

INSERT INTO bookings
SELECT 'village ' || least(draw(i, 1, 30), draw(i, 2, 30)), least(draw(i, 3, 150), draw(i, 4, 150), draw(i, 5, 150)),
       1 + draw(i, 6, 4), draw(i, 7, 3), arrival, arrival + 1 + draw(i, 8, 14)
FROM (SELECT i, DATE '2015-01-01' + draw(i, 9, 730) AS arrival FROM generate_series(1, ${rows}) g (i)) stays;
