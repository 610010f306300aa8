-- For --schema. With these declarations a query needs no WITH TIME. To create the tables, run tables.sql.
CREATE TABLE works (
  name VARCHAR(20) NOT NULL,
  skill VARCHAR(2) NOT NULL,
  t_begin INTEGER NOT NULL,
  t_end INTEGER NOT NULL,
  PERIOD FOR on_duty (t_begin, t_end)
);

CREATE TABLE assign (
  mach VARCHAR(2) NOT NULL,
  skill VARCHAR(2) NOT NULL,
  t_begin INTEGER NOT NULL,
  t_end INTEGER NOT NULL,
  PERIOD FOR running (t_begin, t_end)
);
