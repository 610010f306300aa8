// dotnet cake --target=pack [--runtime=linux-arm64] [--native=true|false]

using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

const string Packages = "artifacts/packages";

var toolIsNative = false;

void Pack()
{
    // A package for one platform holds one copy of DuckDB, and can be compiled ahead of time.
    var runtime = Argument("runtime", RuntimeInformation.RuntimeIdentifier);
    CleanDirectory(Packages);
    DotNetPack("src/SeqSql", new DotNetPackSettings { OutputDirectory = Packages });

    // NativeAOT links with the machine's C toolchain. Windows keeps that off the path, so there we can only try.
    var mayLink = runtime == RuntimeInformation.RuntimeIdentifier
        && (IsRunningOnWindows() || (Context.Tools.Resolve("clang") ?? Context.Tools.Resolve("gcc")) is not null);
    toolIsNative = Argument("native", mayLink);
    try
    {
        PackTool(runtime, toolIsNative);
    }
    catch (CakeException) when (toolIsNative && !HasArgument("native"))
    {
        toolIsNative = false;
        PackTool(runtime, toolIsNative);
    }

    Information(toolIsNative ? "The tool is native." : "The tool is ReadyToRun, which starts more slowly than a native build.");
}

void PackTool(string runtime, bool native)
{
    DotNetPackSettings Settings() => new()
    {
        OutputDirectory = Packages,
        MSBuildSettings = new DotNetMSBuildSettings()
            .WithProperty("RuntimeIdentifiers", runtime)
            .WithProperty(native ? "PublishAot" : "PublishReadyToRun", "true"),
    };

    // The SDK makes the platform's package along with the one that points to it, except for NativeAOT.
    if (native)
    {
        var platform = Settings();
        platform.Runtime = runtime;
        DotNetPack("src/SeqSql.Cli", platform);
    }

    DotNetPack("src/SeqSql.Cli", Settings());
}

FilePath InstallTool(DirectoryPath folder)
{
    // A cache of its own, or an earlier build with the same version would be taken.
    var settings = new ProcessSettings
    {
        Arguments = $"tool install SeqSql.Cli --tool-path .tools --source \"{MakeAbsolute(Directory(Packages))}\"",
        WorkingDirectory = folder,
        EnvironmentVariables = new Dictionary<string, string> { ["NUGET_PACKAGES"] = folder.Combine(".cache").FullPath },
    };
    if (StartProcess("dotnet", settings) != 0)
    {
        throw new CakeException("The tool could not be installed.");
    }

    return folder.CombineWithFilePath(IsRunningOnWindows() ? ".tools/seqsql.cmd" : ".tools/seqsql");
}

// NativeAOT drops code that only reflection reaches, such as some of Scriban's functions, and the tests never run that build.
void CompareWithManagedBuild(FilePath seqsql)
{
    DotNetBuild("src/SeqSql.Cli", new DotNetBuildSettings { Configuration = "Release" });
    (string Sql, string Diagnostics) Compile(FilePath program, string dialect, IEnumerable<string> files)
    {
        var settings = new ProcessSettings
        {
            Arguments = $"compile {string.Join(' ', files)} --dialect {dialect} --schema ../tables/schema.sql",
            WorkingDirectory = "tests/golden/queries",
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        StartProcess(program, settings, out var output, out var errors);
        return (string.Join('\n', output), string.Join('\n', errors));
    }

    var managed = MakeAbsolute(File($"src/SeqSql.Cli/bin/Release/net10.0/seqsql{(IsRunningOnWindows() ? ".exe" : "")}"));
    var queries = GetFiles("tests/golden/queries/*.sql").Select(file => file.GetFilename().FullPath)
        .Where(name => name.Count('.') == 1).Order().ToList();
    foreach (var dialect in GetFiles("dialects/*/dialect.json").Select(file => file.Segments[^2]).Except(["base"]))
    {
        // One refusal leaves a call with no SQL, so the refused queries stay out of a second one.
        var all = Compile(managed, dialect, queries);
        var refused = Regex.Matches(all.Diagnostics, @"^(\S+\.sql):\d+:\d+: error", RegexOptions.Multiline);
        var accepted = queries.Except(refused.Select(match => match.Groups[1].Value)).ToList();
        var expected = Compile(managed, dialect, accepted);
        if (expected.Sql == "" || Compile(seqsql, dialect, queries) != all || Compile(seqsql, dialect, accepted) != expected)
        {
            throw new CakeException($"The installed tool and the managed build do not write the same SQL for {dialect}.");
        }

        Information($"{dialect}: the installed tool writes the same SQL for {accepted.Count} queries");
    }
}

Task("pack")
    .Description("Packs the library SeqSql and the tool SeqSql.Cli into artifacts/packages.")
    .Does(Pack);

Task("pack-check")
    .Description("Installs both packages outside the checkout, and uses each.")
    .IsDependentOn("pack")
    .Does(() =>
    {
        var folder = new DirectoryPath(System.IO.Directory.CreateTempSubdirectory("seqsql-install-").FullName);
        var packages = MakeAbsolute(Directory(Packages));
        try
        {
            void Expect(string text, FilePath program, string arguments)
            {
                // A cache of its own, or an earlier build with the same version would be taken.
                var settings = new ProcessSettings { Arguments = arguments, WorkingDirectory = folder };
                settings.RedirectStandardOutput = true;
                settings.EnvironmentVariables = new Dictionary<string, string>
                {
                    ["NUGET_PACKAGES"] = folder.Combine(".cache").FullPath,
                };
                var exitCode = StartProcess(program, settings, out var lines);
                var output = string.Join("\n", lines);
                if (exitCode != 0 || !output.Contains(text))
                {
                    throw new CakeException($"{program} {arguments} gave exit code {exitCode} and:\n{output}");
                }
            }

            CopyFiles("examples/paper/*.sql", folder);
            CopyFiles("examples/csv/*", folder);
            var seqsql = InstallTool(folder);
            Expect("valid_from", seqsql, "compile on_duty.sql --dialect pg --schema schema.sql");
            Expect("team,people,valid_from,valid_to", seqsql, "run headcount.sql");
            if (toolIsNative)
            {
                CompareWithManagedBuild(seqsql);
            }

            CopyFile("examples/csharp/Program.cs", folder.CombineWithFilePath("Program.cs"));
            System.IO.File.WriteAllText(folder.CombineWithFilePath("Example.csproj").FullPath, $"""
                <Project Sdk="Microsoft.NET.Sdk">
                  <PropertyGroup>
                    <OutputType>Exe</OutputType>
                    <TargetFramework>net10.0</TargetFramework>
                    <ImplicitUsings>enable</ImplicitUsings>
                    <Nullable>enable</Nullable>
                    <RestoreAdditionalProjectSources>{packages}</RestoreAdditionalProjectSources>
                  </PropertyGroup>
                  <ItemGroup>
                    <PackageReference Include="SeqSql" Version="{XmlPeek("Directory.Build.props", "//Version")}" />
                  </ItemGroup>
                </Project>
                """);
            Expect("valid_from", "dotnet", "run");
        }
        finally
        {
            System.IO.Directory.Delete(folder.FullPath, recursive: true);
        }
    });
