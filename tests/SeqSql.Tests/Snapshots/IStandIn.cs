using SeqSql.Tests.Databases;

namespace SeqSql.Tests.Snapshots;

/// <summary>Lets an engine that runs here execute what is compiled for one that does not.</summary>
internal interface IStandIn
{
    /// <summary>Statements that make the engine behave more like the other.</summary>
    string Settings { get; }

    CompileResult Compile(SourceFile source, CompileOptions options);

    /// <param name="history">What the plain query returns, or null if it fails.</param>
    string Runnable(string sql, Database database, Attempt attempt, History? history);
}
