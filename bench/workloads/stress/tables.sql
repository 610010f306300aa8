-- ${rows} facts in a shape that the other placeholders give, and two states for each group, with a gap between them.
CREATE TABLE facts (grp ${type} NOT NULL, amount integer NOT NULL, valid_from integer NOT NULL, valid_to integer NOT NULL);
CREATE TABLE states (grp ${type} NOT NULL, state integer NOT NULL, valid_from integer NOT NULL, valid_to integer NOT NULL);

INSERT INTO facts SELECT ${group}, ${amount}, ${begin}, ${begin} + 1 + ${length} FROM generate_series(1, ${rows}) g (i);

INSERT INTO states
SELECT grp, state, state * 5000000, state * 5000000 + 4000000
FROM (SELECT DISTINCT grp FROM facts) known, generate_series(0, 1) s (state);
