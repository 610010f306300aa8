-- expect: SEQ3001
SEQ VT (
  SELECT a.room FROM leases WITH TIME (first_day, last_day INCLUSIVE) a JOIN leases b ON b.room = a.room
);
