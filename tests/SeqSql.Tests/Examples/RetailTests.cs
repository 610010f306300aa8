using SeqSql.Tests.Databases;
using SeqSql.Tests.Snapshots;

namespace SeqSql.Tests.Examples;

/// <summary>Reporting queries with the constructs of TPC-H and TPC-DS, over a small shop.</summary>
public class RetailTests(Oracles oracles) : IClassFixture<Oracles>
{
    public static IEnumerable<object[]> Queries =>
        from name in Repository.SqlFiles("tests/retail/queries") from dialect in Database.Dialects select new[] { name, dialect };

    [SkippableTheory, MemberData(nameof(Queries))]
    public void The_query_keeps_the_rule(string name, string dialect) => oracles[dialect].AssertAgrees(
        new Trial(Repository.Read($"tests/retail/queries/{name}.sql").Text, Dataset.Read("tests/retail", dialect)));
}
