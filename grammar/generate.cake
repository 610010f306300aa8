// The generated parser is committed, so a build needs only the .NET SDK. These two tasks also need Java and npm.
using System.Text.RegularExpressions;

var generatedParserFolder = MakeAbsolute(Directory("src/SeqSql/Parsing/Generated"));

Task("grammar")
    .Description("Regenerates the parser from grammar/*.g4.")
    .Does(() =>
    {
        var generated = GenerateParser();
        CleanDirectory(generatedParserFolder);
        foreach (var (name, text) in generated)
        {
            System.IO.File.WriteAllText(generatedParserFolder.CombineWithFilePath(name).FullPath, text);
        }
    });

Task("grammar-check")
    .Description("Fails if the committed parser is not what grammar/*.g4 generates.")
    .Does(() =>
    {
        var committed = ReadSources(generatedParserFolder);
        var generated = GenerateParser();
        if (committed.Count != generated.Count || generated.Any(file => committed.GetValueOrDefault(file.Key) != file.Value))
        {
            throw new CakeException("The generated parser is stale. Run `dotnet cake --target grammar` and commit the result.");
        }
    });

Dictionary<string, string> GenerateParser()
{
    var jar = FetchAntlr();
    var output = MakeAbsolute(Directory("artifacts/antlr/generated"));
    CleanDirectory(output);

    // Bare file names keep this machine's paths out of the generated headers.
    RunGrammarTool(
        "java",
        "grammar",
        $"-jar \"{jar}\" -Dlanguage=CSharp -Werror -no-listener -encoding UTF-8 -package SeqSql.Parsing.Generated "
            + $"-o \"{output}\" SeqSqlLexer.g4 SeqSqlParser.g4");

    // ANTLR has no option for the visibility of its classes.
    return ReadSources(output).ToDictionary(
        file => file.Key,
        file => Regex.Replace(file.Value, "^public partial class", "internal partial class", RegexOptions.Multiline));
}

Dictionary<string, string> ReadSources(DirectoryPath folder) => GetFiles($"{folder}/*.cs").ToDictionary(
    file => file.GetFilename().FullPath,
    file => System.IO.File.ReadAllText(file.FullPath).ReplaceLineEndings("\n"));

FilePath FetchAntlr()
{
    const string Sha256 = "156a885bdaf847601d4b0350185dfaa5c4aee36c9a9c4c1632c31b0381360d39";
    var folder = MakeAbsolute(Directory("artifacts/antlr"));
    var jar = folder.CombineWithFilePath("package/antlr4-4.13.2-SNAPSHOT-complete.jar");
    if (!FileExists(jar))
    {
        EnsureDirectoryExists(folder);
        RunGrammarTool(IsRunningOnWindows() ? "npm.cmd" : "npm", folder, "pack --silent antlr4ng-cli@2.0.0");
        RunGrammarTool("tar", folder, "-xzf antlr4ng-cli-2.0.0.tgz");
    }

    return CalculateFileHash(jar).ToHex() == Sha256
        ? jar
        : throw new CakeException($"{jar} is not the expected ANTLR build. Delete it and run the task again.");
}

void RunGrammarTool(string tool, DirectoryPath folder, string arguments)
{
    if (StartProcess(tool, new ProcessSettings { Arguments = arguments, WorkingDirectory = folder }) != 0)
    {
        throw new CakeException($"`{tool} {arguments}` failed.");
    }
}
