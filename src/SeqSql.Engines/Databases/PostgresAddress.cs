using System.Text.RegularExpressions;
using Npgsql;
using SeqSql.Diagnostics;
using SeqSql.Engines.Reporting;

namespace SeqSql.Engines.Databases;

/// <summary>
/// Reads a PostgreSQL URL. As in psql, the <c>PG*</c> variables give what it leaves out. No message quotes the URL.
/// </summary>
internal static partial class PostgresAddress
{
    private const string SocketFolder = "/var/run/postgresql";

    private static readonly Dictionary<string, (string Variable, string Setting)> Parameters = new()
    {
        ["host"] = ("PGHOST", "Host"),
        ["port"] = ("PGPORT", "Port"),
        ["dbname"] = ("PGDATABASE", "Database"),
        ["user"] = ("PGUSER", "Username"),
        ["password"] = ("PGPASSWORD", "Password"),
        ["passfile"] = ("PGPASSFILE", "Passfile"),
        ["options"] = ("PGOPTIONS", "Options"),
        ["application_name"] = ("PGAPPNAME", "Application Name"),
        ["connect_timeout"] = ("PGCONNECT_TIMEOUT", "Timeout"),
        ["channel_binding"] = ("PGCHANNELBINDING", "Channel Binding"),
        ["gssencmode"] = ("PGGSSENCMODE", "GSS Encryption Mode"),
        ["sslmode"] = ("PGSSLMODE", "SSL Mode"),
        ["sslcert"] = ("PGSSLCERT", "SSL Certificate"),
        ["sslkey"] = ("PGSSLKEY", "SSL Key"),
        ["sslrootcert"] = ("PGSSLROOTCERT", "Root Certificate"),
    };

    public static bool IsUrl(string database) =>
        database.StartsWith("postgresql://", StringComparison.OrdinalIgnoreCase)
        || database.StartsWith("postgres://", StringComparison.OrdinalIgnoreCase);

    public static NpgsqlConnectionStringBuilder Parse(string url, Func<string, string?> variable)
    {
        var stated = Stated(url);
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = Directory.Exists(SocketFolder) ? SocketFolder : "localhost",
            ApplicationName = "seqsql",
            GssEncryptionMode = GssEncryptionMode.Disable,
            CommandTimeout = 0,
            Pooling = false,
        };
        foreach (var (name, (variableName, setting)) in Parameters)
        {
            if ((stated.GetValueOrDefault(name) ?? variable(variableName)) is not { Length: > 0 } value)
            {
                continue;
            }

            try
            {
                settings[setting] = name == "sslmode" ? value.Replace("-", "", StringComparison.Ordinal) : value;
            }
            catch (Exception error) when (error is ArgumentException or FormatException or OverflowException)
            {
                throw Malformed($"{(stated.ContainsKey(name) ? $"the {name} in the URL" : variableName)} is not valid");
            }
        }

        return settings.Port <= ushort.MaxValue ? settings : throw Malformed("the port is not valid");
    }

    private static Dictionary<string, string> Stated(string url)
    {
        var match = Url().Match(url);
        if (!match.Success)
        {
            throw Malformed("the PostgreSQL URL is malformed");
        }

        var stated = Parameters.Keys.Where(name => match.Groups[name].Length > 0)
            .ToDictionary(name => name, name => Uri.UnescapeDataString(match.Groups[name].Value));
        foreach (var pair in match.Groups["query"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            if (pair.Split('=', 2) is not [var name, var value] || !Parameters.ContainsKey(name))
            {
                throw Malformed($"the URL has a parameter other than {string.Join(", ", Parameters.Keys)}");
            }

            stated[name] = Uri.UnescapeDataString(value);
        }

        return stated;
    }

    private static ProblemException Malformed(string message) => new(
        Code.ServerUnreachable, message,
        "Write postgresql://USER:PASSWORD@HOST:PORT/DATABASE, with %2F for / and %3F for ? in a part.");

    // The password runs to the last @, and no later part but the query may hold one. So a password that was not escaped
    // makes the URL malformed, and cannot end up in a message as a host or a database.
    [GeneratedRegex(
        @"^\w+://((?<user>[^:/?]*)(:(?<password>[^/?]*))?@)?(\[(?<host>[0-9a-fA-F:.]+)\]|(?<host>[^:/?@]*))(:(?<port>[0-9]+))?"
        + @"(/(?<dbname>[^?@]*))?(\?(?<query>.*))?\z", RegexOptions.ExplicitCapture)]
    private static partial Regex Url();
}
