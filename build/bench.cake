// dotnet cake --target=bench [--scale=0.1] [--only=employees,compiler] [--engine=pg|duckdb], and see docs/performance.md

Task("bench")
    .Description("Times the generated SQL and the installed compiler, and writes tables and a chart to artifacts/bench.")
    .Does(() =>
    {
        var arguments = new ProcessArgumentBuilder();
        foreach (var name in new[] { "scale", "timeout", "runs", "seed", "threads", "only", "engine", "command", "output" })
        {
            if (HasArgument(name))
            {
                arguments.AppendSwitchQuoted($"--{name}", Argument<string>(name));
            }
        }

        if (!HasArgument("command") && Argument("only", "compiler").Split(',').Contains("compiler"))
        {
            var folder = MakeAbsolute(Directory("artifacts/bench-tool"));
            Pack();
            CleanDirectory(folder);
            arguments.AppendSwitchQuoted("--command", InstallTool(folder).FullPath);
        }

        DotNetRun("bench/SeqSql.Bench.csproj", arguments, new DotNetRunSettings { Configuration = "Release" });
    });
