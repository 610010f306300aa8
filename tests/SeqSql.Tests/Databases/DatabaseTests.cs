using System.Data.Common;

namespace SeqSql.Tests.Databases;

public class DatabaseTests
{
    public static TheoryData<string> Engines => [.. Database.Dialects];

    [SkippableTheory, MemberData(nameof(Engines))]
    public void Values_read_the_same_on_every_engine(string dialect)
    {
        using var database = Database.Open(dialect);
        var result = database.Query("""
            SELECT 1.50, CAST(2 AS FLOAT8), 1 < 2, CAST(NULL AS INTEGER), 'Zoë', ARRAY[1, NULL], DATE '9999-12-31',
              DATE 'infinity', TIMESTAMP '2021-10-01 10:00', TIMESTAMP '-infinity', TIMESTAMPTZ '2021-10-01 10:00:00+02'
            """);
        Assert.Equal(
            "1.5, 2, true, NULL, Zoë, {1,NULL}, 9999-12-31, infinity, 2021-10-01 10:00:00, -infinity, 2021-10-01 08:00:00+00",
            Assert.Single(result.Lines));
    }

    [SkippableTheory, MemberData(nameof(Engines))]
    public void Each_database_has_its_own_tables(string dialect)
    {
        using var first = Database.Open(dialect);
        using var second = Database.Open(dialect);
        first.Execute("CREATE TABLE t (x INTEGER); INSERT INTO t VALUES (1); INSERT INTO t VALUES (2)");
        Assert.Equal(["2"], first.Query("SELECT x FROM t WHERE x > $1", 1).Lines);
        Assert.False(second.IsDataError(Assert.ThrowsAny<DbException>(() => second.Query("SELECT x FROM t"))));
    }

    [SkippableTheory, MemberData(nameof(Engines))]
    public void A_second_row_in_a_scalar_subquery_is_a_data_error(string dialect)
    {
        using var database = Database.Open(dialect);
        var error = Assert.ThrowsAny<DbException>(() => database.Query("SELECT (SELECT 1 UNION SELECT 2)"));
        Assert.True(database.IsDataError(error), error.Message);
    }
}
