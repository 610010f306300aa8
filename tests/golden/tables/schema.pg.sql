CREATE TABLE bookings (room INTEGER, guest VARCHAR(20), stay daterange);

CREATE TABLE settings (body json, since INTEGER, until INTEGER, PERIOD FOR applies (since, until));
