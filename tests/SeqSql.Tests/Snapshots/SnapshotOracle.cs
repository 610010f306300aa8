using System.Data.Common;
using SeqSql.Tests.Databases;

namespace SeqSql.Tests.Snapshots;

/// <summary>Holds compiled SQL to the one rule, by running it and the plain query on a real engine.</summary>
/// <param name="compile">What to check in place of <see cref="Compiler.Compile"/>.</param>
internal sealed class SnapshotOracle(string dialect, Func<SourceFile, CompileOptions, CompileResult>? compile = null)
    : IDisposable
{
    private const string SchemaNeeded = "SEQ2005";
    private const string Unsupported = "SEQ4001";
    private const string QueryCanceled = "57014";

    private Database database = Database.Open(dialect);
    private (Dataset Data, SnapshotRunner Runner)? loaded;

    /// <summary>Set where the SQL is compiled for an engine that does not run here.</summary>
    public IStandIn? StandIn { get; init; }

    /// <summary>Fails the test unless every variant returns the history of the plain query, which must have rows.</summary>
    public void AssertAgrees(Trial trial, IEnumerable<Variant>? variants = null)
    {
        Assert.True(PlainHistory(trial).Facts.Count > 0, $"The plain query never has a row, so it tests little:\n{trial.Source}");
        var verdicts = Check(trial, variants ?? Variant.All);
        if (verdicts.Find(verdict => verdict.Outcome is not (Outcome.Agrees or Outcome.NeedsSchema)) is { } first)
        {
            Assert.Fail($"{first.Report}-- All variants:\n{string.Join('\n', verdicts)}");
        }
    }

    public History PlainHistory(Trial trial) =>
        Load(trial.Data).Run(new BlockText(trial.Equivalent ?? trial.Source, trial.Data), trial);

    public List<Verdict> Check(Trial trial, IEnumerable<Variant> variants)
    {
        Load(trial.Data);
        var attempts = variants.Select(variant => new Attempt(dialect, trial, variant));
        History? history = null;
        var plainError = "";
        try
        {
            history = PlainHistory(trial);
        }
        catch (Exception error) when (error is DbException or TimeoutException)
        {
            plainError = error.Message;
            if (!IsDataError(error))
            {
                Recover(error);
                return [.. attempts.Select(attempt => attempt.Ends(Outcome.PlainRejected, plainError))];
            }
        }

        return [.. attempts.Select(attempt => Check(attempt, history, plainError))];
    }

    public void Dispose() => database.Dispose();

    private Verdict Check(Attempt attempt, History? history, string plainError)
    {
        CompileResult compiled;
        try
        {
            compiled = (StandIn is null ? compile ?? Compiler.Compile : StandIn.Compile)(
                new SourceFile("query.sql", attempt.Source), attempt.Options);
        }
        catch (Exception error)
        {
            var place = error.StackTrace?.Split('\n').FirstOrDefault(line => line.Contains("SeqSql", StringComparison.Ordinal));
            return attempt.Ends(Outcome.CompilerCrash, $"{error.GetType().Name} {place?.Trim()}", ("Exception", $"{error}"));
        }

        if (compiled.Sql is not { } sql)
        {
            var errors = compiled.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error).ToList();
            if (StandIn is not null && errors.All(error => error.Code == Unsupported))
            {
                return new Verdict(Outcome.Lacking, attempt.Variant, errors[0].Message);
            }

            return !attempt.Variant.WithSchema && errors.All(error => error.Code == SchemaNeeded)
                ? new Verdict(Outcome.NeedsSchema, attempt.Variant, errors[0].Message)
                : attempt.Ends(
                    Outcome.Refused, $"{errors[0].Code}: {errors[0].Message}", ("Diagnostics", DiagnosticText.Of(errors)));
        }

        ResultSet? actual = null;
        try
        {
            Load(attempt.Trial.Data);
            sql = StandIn?.Runnable(sql, database, attempt, history) ?? sql;
            actual = Run(sql, attempt.Trial);
        }
        catch (Exception error) when (error is DbException or TimeoutException)
        {
            if (history is not null || !IsDataError(error))
            {
                Recover(error);
                var timedOut = error is TimeoutException or DbException { SqlState: QueryCanceled };
                return attempt.Ends(timedOut ? Outcome.TooSlow : Outcome.EngineError, error.Message, ("Emitted SQL", sql));
            }
        }

        return history is null ? attempt.Ends(Outcome.PlainFails, plainError) : Compare(attempt, history, sql, actual!);
    }

    private Verdict Compare(Attempt attempt, History history, string sql, ResultSet actual)
    {
        var comparison = new ResultComparison(history, attempt.Block.AsOf is null ? attempt.Block.ResultPeriod : null, actual);
        var columnFault = comparison.ColumnFault(checkTypes: attempt.Variant.WithSchema && StandIn is null);
        return (columnFault ?? comparison.RowFault()) is not { } fault
            ? new Verdict(Outcome.Agrees, attempt.Variant)
            : attempt.Ends(
                columnFault is null ? Outcome.WrongRows : Outcome.WrongColumns,
                fault,
                ("Emitted SQL", sql),
                ($"Expected ({Heading(history.Columns)})", string.Join('\n', comparison.ExpectedLines)),
                ($"Actual ({Heading(actual.Columns)})", string.Join('\n', actual.SortedLines)));

        static string Heading(IEnumerable<ResultColumn> columns) => string.Join(", ", columns.Select(c => $"{c.Name} {c.Type}"));
    }

    private ResultSet Run(string sql, Trial trial)
    {
        Load(trial.Data);
        if (trial.ReadBack is null)
        {
            return database.Query(sql);
        }

        database.Execute("BEGIN");
        try
        {
            database.Execute(sql);
            return database.Query(trial.ReadBack);
        }
        finally
        {
            database.Execute("ROLLBACK");
        }
    }

    private SnapshotRunner Load(Dataset data)
    {
        if (loaded?.Data != data)
        {
            var drops = loaded?.Data.Tables().Keys.Select(table => $"DROP TABLE {table};") ?? [];
            database.Execute(StandIn?.Settings + string.Concat(drops) + data.Script);
            loaded = (data, new SnapshotRunner(database));
        }

        return loaded.Value.Runner;
    }

    private bool IsDataError(Exception error) => error is DbException engine && database.IsDataError(engine);

    /// <summary>A timeout or an internal error leaves a DuckDB database unusable.</summary>
    private void Recover(Exception error)
    {
        if (error is TimeoutException || error.Message.Split(' ')[0] is "INTERNAL" or "FATAL")
        {
            database.Dispose();
            (database, loaded) = (Database.Open(dialect), null);
        }
    }
}
