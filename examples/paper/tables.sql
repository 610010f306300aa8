-- The factory in Figure 1 of "Snapshot Semantics for Temporal Multiset Relations" (Dignös, Glavic, Niu, Böhlen, Gamper).
-- Periods are hours of one day. SP is a specialised skill and NS is not.
CREATE TABLE works (name VARCHAR(20) NOT NULL, skill VARCHAR(2) NOT NULL, t_begin INTEGER NOT NULL, t_end INTEGER NOT NULL);
CREATE TABLE assign (mach VARCHAR(2) NOT NULL, skill VARCHAR(2) NOT NULL, t_begin INTEGER NOT NULL, t_end INTEGER NOT NULL);

INSERT INTO works VALUES
  ('Ann', 'SP', 3, 10),
  ('Joe', 'NS', 8, 16),
  ('Sam', 'SP', 8, 16),
  ('Ann', 'SP', 18, 20);

INSERT INTO assign VALUES
  ('M1', 'SP', 3, 12),
  ('M2', 'SP', 6, 14),
  ('M3', 'NS', 3, 16);
