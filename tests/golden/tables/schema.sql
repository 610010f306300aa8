CREATE TABLE employees (
  id INTEGER NOT NULL,
  name VARCHAR(20) NOT NULL,
  dept VARCHAR(10),
  boss INTEGER,
  salary INTEGER,
  bonus DECIMAL(9, 2),
  rating DOUBLE PRECISION,
  remote BOOLEAN,
  since INTEGER,
  until INTEGER,
  PERIOD FOR employed (since, until)
);

CREATE TABLE departments (
  dept VARCHAR(10), title VARCHAR(20), budget INTEGER, since INTEGER, until INTEGER, PERIOD FOR active (since, until)
);

CREATE TABLE projects (
  project VARCHAR(10) NOT NULL,
  dept VARCHAR(10),
  owner INTEGER,
  hours INTEGER NOT NULL,
  since INTEGER NOT NULL,
  until INTEGER NOT NULL,
  PERIOD FOR running (since, until)
);

CREATE TABLE offices (dept VARCHAR(10) NOT NULL, city VARCHAR(20), PRIMARY KEY (dept));

CREATE TABLE prices (
  item VARCHAR(10), price DECIMAL(9, 2), valid_from DATE, valid_to DATE, PERIOD FOR valid (valid_from, valid_to)
);

CREATE TABLE stock (
  item VARCHAR(10), quantity INTEGER, counted TIMESTAMP, recounted TIMESTAMP, PERIOD FOR valid (counted, recounted)
);

-- last_day is the last day of the lease, so each query says INCLUSIVE.
CREATE TABLE leases (room INTEGER, rent INTEGER, first_day DATE, last_day DATE);

CREATE TABLE sessions (
  account VARCHAR(10),
  login TIMESTAMP WITH TIME ZONE,
  logout TIMESTAMP WITH TIME ZONE,
  PERIOD FOR online (login, logout)
);

-- Its columns have names that generated SQL might want for itself.
CREATE TABLE ledger (
  delta INTEGER,
  t INTEGER,
  multiplicity INTEGER,
  valid_from INTEGER,
  "Order" VARCHAR(10),
  "begin" INTEGER,
  "end" INTEGER,
  PERIOD FOR booked ("begin", "end")
);

CREATE TABLE headcounts (dept VARCHAR(10), staff BIGINT, first_year INTEGER, end_year INTEGER);
