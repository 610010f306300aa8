using SeqSql;

var query = new SourceFile("on_duty.sql", """
    SEQ VT (
      SELECT count(*) AS cnt FROM works WHERE skill = 'SP'
    )
    """);

var options = new CompileOptions("pg")
{
    Periods = new Dictionary<string, string?> { ["works"] = "t_begin, t_end" },
    TimeFrom = "0",
    TimeTo = "24",
};

var result = Compiler.Compile(query, options);
foreach (var diagnostic in result.Diagnostics)
{
    Console.Error.WriteLine(diagnostic);
}

Console.WriteLine(result.Sql);
return result.Sql is null ? 1 : 0;
