// dotnet cake [--target=build|test|accept|lint|grammar|grammar-check|pack|pack-check|bench] [--configuration=Debug] [--filter=Golden]

#load "grammar/generate.cake"
#load "build/pack.cake"
#load "build/bench.cake"

const string Solution = "Transpile.sln";
const string TestResults = "artifacts/test-results";

// The analyzers run only in Release.
var configuration = Argument("configuration", "Release");

Task("build")
    .Description("Builds every project.")
    .Does(() => DotNetBuild(Solution, new DotNetBuildSettings { Configuration = configuration }));

Task("test")
    .Description("Runs the tests, or those that --filter selects.")
    .IsDependentOn("build")
    .Does(() =>
    {
        CleanDirectory(TestResults);
        DotNetTest(Solution, new DotNetTestSettings
        {
            Configuration = configuration,
            NoBuild = true,
            Filter = Argument<string>("filter", null),
            Loggers = ["trx"],
            ResultsDirectory = TestResults,
        });
    });

Task("accept")
    .Description("Makes the outputs that the last test run received the verified ones. Read them first.")
    .DoesForEach(() => GetFiles("tests/**/*.received.*"), file =>
        System.IO.File.Move(file.FullPath, file.FullPath.Replace(".received.", ".verified."), overwrite: true));

Task("lint")
    .Description("Runs the analyzers and checks the formatting.")
    .Does(() =>
    {
        DotNetBuild(Solution, new DotNetBuildSettings { Configuration = "Release" });

        // The build has just run the analyzers, and running them again would take minutes.
        DotNetFormat(Solution, new DotNetFormatSettings
        {
            VerifyNoChanges = true,
            NoRestore = true,
            ArgumentCustomization = arguments => arguments.Append("--diagnostics IDE0055 IMPORTS"),
        });
    });

Task("default")
    .Description("Builds and tests.")
    .IsDependentOn("test");

RunTarget(Argument("target", "default"));
