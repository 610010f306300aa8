using System.Numerics;
using System.Text.RegularExpressions;

namespace SeqSql.Cli.Files;

/// <summary>The order in which migration tools run files, by Flyway's names.</summary>
internal static partial class MigrationOrder
{
    /// <summary>Runs of digits compare as numbers, so 2 comes before 10, and letter case only breaks ties.</summary>
    public static IComparer<string> Natural { get; } = Comparer<string>.Create((left, right) =>
        string.Compare(Padded(left), Padded(right), StringComparison.OrdinalIgnoreCase) is not 0 and var order
            ? order
            : string.CompareOrdinal(left, right));

    public static bool IsVersioned(string path) => Versioned().IsMatch(Path.GetFileName(path));

    /// <summary>It is not part of the way forward, so later files must not see what it drops.</summary>
    public static bool IsUndo(string path) =>
        (IsVersioned(path) && Path.GetFileName(path)[0] is 'U' or 'u')
        || path.EndsWith(".down.sql", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Versioned files by version, whatever their folder, then repeatable ones by name, then the rest as they were.
    /// </summary>
    /// <param name="keepOthersFirst">The rest comes first instead, as a dump does before the migrations that build on it.</param>
    public static List<SqlFile> Sort(IEnumerable<SqlFile> files, bool keepOthersFirst = false) =>
    [
        .. files.OrderBy(file => IsVersioned(file.Path) ? 0 : IsRepeatable(file.Path) ? 1 : keepOthersFirst ? -1 : 2)
            .ThenBy(file => VersionOf(file.Path),
                Comparer<BigInteger[]>.Create((left, right) => left.AsSpan().SequenceCompareTo(right)))
            .ThenBy(file => IsVersioned(file.Path) && IsUndo(file.Path))
            .ThenBy(file => IsRepeatable(file.Path) ? Path.GetFileNameWithoutExtension(file.Path).Replace('_', ' ') : "",
                StringComparer.Ordinal),
    ];

    private static bool IsRepeatable(string path) => Path.GetFileName(path).StartsWith("R__", StringComparison.OrdinalIgnoreCase);

    private static BigInteger[] VersionOf(string path) =>
        [.. Versioned().Match(Path.GetFileName(path))
            .Groups["part"].Captures.Select(part => BigInteger.Parse(part.Value, provider: null))];

    private static string Padded(string name) => Digits().Replace(name, digits => digits.Value.PadLeft(24, '0'));

    [GeneratedRegex(@"^[VUBvub](?<part>[0-9]+)([._](?<part>[0-9]+))*(__|\.[Ss][Qq][Ll]$)")]
    private static partial Regex Versioned();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
