using SeqSql.Tests.Databases;

namespace SeqSql.Tests.Pipeline;

public class PsqlTests
{
    private const string Script = """
        \set ON_ERROR_STOP on
        CREATE TABLE pay (who text NOT NULL, amount int, since int, until int);
        COPY pay FROM stdin WITH (FORMAT csv);
        O'Neil; SEQ VT (,10,1,5
        Bob,20,3,
        \.
        /* SEQ VT ( /* nested */ it's text */
        CREATE FUNCTION twice(n bigint) RETURNS bigint LANGUAGE plpgsql AS $body$ BEGIN RETURN 2 * n; END; $body$;
        ALTER TABLE pay RENAME amount TO salary;

        CREATE MATERIALIZED VIEW payroll (total, t_from, t_to) AS
        seq vt from 1 (select sum(salary) from pay with time (since, until)) WITH DATA;

        CREATE TABLE report (total bigint, t_from int, t_to int);
        MERGE INTO report r USING (SEQ VT (SELECT twice(total) AS total FROM payroll)) s ON r.t_from = s.valid_from
        WHEN NOT MATCHED THEN INSERT VALUES (s.total, s.valid_from, s.valid_to);

        CREATE FUNCTION total_at(t int) RETURNS bigint LANGUAGE sql
        BEGIN ATOMIC
          SEQ VT AS OF $1 (SELECT total FROM payroll);
        END;

        COPY (SEQ VT (SELECT * FROM report WITH TIME (t_from, t_to)) ORDER BY valid_from) TO STDOUT WITH (FORMAT csv);
        SEQ VT AS OF 4 (SELECT count(*) AS n FROM pay WITH TIME (since, until)) \gset
        SELECT :n, total_at(4);
        WITH late AS (SELECT * FROM pay WHERE since > 1)
        SEQ VT (
          WITH RECURSIVE up (n) AS (SELECT salary FROM late WITH TIME (since, until) UNION ALL SELECT n + 1 FROM up WHERE n < 21)
          SELECT max(n) FROM up HAVING count(*) > 0
        )
        """;

    [SkippableTheory, InlineData("\n"), InlineData("\r\n")]
    public void A_script_with_blocks_in_many_places_runs_in_psql(string lineEnd)
    {
        using var folder = new Workspace();
        folder.Write("script.sql", Script.ReplaceLineEndings(lineEnd));
        folder.Succeed("compile script.sql --dialect pg -o out.sql");
        var url = PostgresServer.Shared.Url(PostgresServer.Shared.CreateDatabase());
        Assert.Equal(
            new Outcome(0, "20,1,3\n60,3,5\n40,5,\n2|30\n21|3|\n", ""),
            Shell.Run(PostgresServer.Program("psql"), ["-XqAt", "-f", folder.PathOf("out.sql"), url]));
    }
}
