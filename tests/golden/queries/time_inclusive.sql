SEQ VT (
  SELECT sum(rent) AS income FROM leases WITH TIME (first_day, last_day INCLUSIVE)
) WITH TIME (first_day, last_day INCLUSIVE);
