SEQ VT (
  SELECT p.project, shift.n FROM projects p JOIN generate_series(1, 3) AS shift (n) ON shift.n * 10 <= p.hours
);
