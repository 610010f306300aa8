SEQ VT (
  SELECT account, count(*) AS open_sessions FROM sessions GROUP BY account
);
