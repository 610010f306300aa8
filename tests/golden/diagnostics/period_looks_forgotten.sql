-- expect: SEQ3001
CREATE TABLE titles (id INTEGER, title VARCHAR(20), from_date DATE, to_date DATE);
SEQ VT (
  SELECT p.item, t.title FROM prices p CROSS JOIN titles t
);
