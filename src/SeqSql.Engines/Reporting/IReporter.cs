namespace SeqSql.Engines.Reporting;

/// <summary>Hears everything but the result.</summary>
internal interface IReporter
{
    /// <summary>Something that was taken for granted, and that the user may want to know.</summary>
    void Note(string message);

    void Report(Diagnostic diagnostic);

    /// <summary>Names the work that starts now. The function is polled from another thread for how far it has come.</summary>
    void Working(string activity, Func<string?>? detail = null);
}
