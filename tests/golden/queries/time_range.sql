-- only: pg
SEQ VT (
  SELECT room, guest FROM bookings WITH TIME (stay)
) WITH TIME (stay daterange);
