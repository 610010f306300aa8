// dotnet cake --target=pack [--runtime=linux-arm64]

const string Packages = "artifacts/packages";

Task("pack")
    .Description("Packs the library SeqSql and the tool SeqSql.Cli into artifacts/packages.")
    .Does(() =>
    {
        // A package for one platform holds one copy of DuckDB, and can be compiled ahead of time.
        var runtime = Argument("runtime", System.Runtime.InteropServices.RuntimeInformation.RuntimeIdentifier);
        CleanDirectory(Packages);
        DotNetPack("src/SeqSql", new DotNetPackSettings { OutputDirectory = Packages });
        DotNetPack("src/SeqSql.Cli", new DotNetPackSettings
        {
            OutputDirectory = Packages,
            MSBuildSettings = new DotNetMSBuildSettings()
                .WithProperty("RuntimeIdentifiers", runtime)
                .WithProperty("PublishReadyToRun", "true"),
        });
    });

Task("pack-check")
    .Description("Installs both packages outside the checkout, and compiles a query with each.")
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
                var settings = new ProcessSettings { Arguments = arguments, WorkingDirectory = folder, RedirectStandardOutput = true };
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
            Expect("seqsql", "dotnet", $"tool install SeqSql.Cli --tool-path .tools --source \"{packages}\"");
            var seqsql = folder.CombineWithFilePath(IsRunningOnWindows() ? ".tools/seqsql.cmd" : ".tools/seqsql");
            Expect("valid_from", seqsql, "compile on_duty.sql --dialect pg --schema schema.sql");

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
