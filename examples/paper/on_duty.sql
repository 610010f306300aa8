-- How many specialised workers are on duty at each hour of the day? The hours with none are reported too.
SEQ VT FROM 0 TO 24 (
  SELECT count(*) AS cnt
  FROM works WITH TIME (t_begin, t_end)
  WHERE skill = 'SP'
);
