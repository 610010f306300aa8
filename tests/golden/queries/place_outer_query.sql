SELECT history.*
FROM (SEQ VT (SELECT title FROM departments)) history
ORDER BY history.valid_from, history.title;
