-- Which skills do the machines need more of than the workers on duty supply?
SEQ VT (
  SELECT skill FROM assign WITH TIME (t_begin, t_end)
  EXCEPT ALL
  SELECT skill FROM works WITH TIME (t_begin, t_end)
);
