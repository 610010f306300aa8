using System.Data.Common;
using SeqSql.Parsing;
using SeqSql.Scalars;
using SeqSql.Tests.Databases;

namespace SeqSql.Tests.Parsing;

public class PrecedenceTests
{
    private static readonly string[] Prefixes = ["", "", "", "", "- ", "~ ", "@ "];
    private static readonly string[] Infixes = ["+", "-", "*", "/", "%", "^", "&", "|", "#", ">>"];

    private static readonly string[] Conditions =
    [
        "? < ?", "? = ?", "? BETWEEN ? AND ?", "? NOT IN (?, 2)", "? IS DISTINCT FROM ?", "NOT ? > ?", "? <= ? IS NOT TRUE",
        "? IS NULL = TRUE", "TRUE = ? IN (?)", "NOT ? + NULL IS NULL", "FALSE <> NOT ? IN (?)",
    ];

    [SkippableFact]
    public void Operators_bind_as_they_do_in_PostgreSQL()
    {
        using var database = Database.Open("pg");
        var random = new Random(1);
        var compared = 0;
        for (var round = 0; round < 600; round++)
        {
            var text = round % 2 == 0 ? Number(random) : Chain(random, () => Condition(random), ["AND", "OR"]);
            if (Evaluate(database, text) is { } expected)
            {
                Assert.Equal((text, expected), (text, Evaluate(database, Parenthesise(BlockParser.ParseExpression(text)!))));
                compared++;
            }
        }

        Assert.InRange(compared, 300, 600);
    }

    private static string Number(Random random) =>
        Chain(random, () => Pick(random, Prefixes) + random.Next(1, 6), Infixes);

    private static string Condition(Random random) =>
        Pick(random, Conditions).Split('?').Aggregate((before, after) => before + Number(random) + after);

    private static string Chain(Random random, Func<string> operand, string[] operators) =>
        Enumerable.Range(0, random.Next(3)).Aggregate(operand(), (left, _) => $"{left} {Pick(random, operators)} {operand()}");

    private static string Pick(Random random, string[] choices) => choices[random.Next(choices.Length)];

    // Some chains divide by zero or mix types.
    private static string? Evaluate(Database database, string expression)
    {
        try
        {
            return database.Query($"SELECT {expression}").Rows[0][0] ?? "NULL";
        }
        catch (DbException)
        {
            return null;
        }
    }

    private static string Parenthesise(Expr value) => (value, value.Children().Select(Parenthesise).ToArray()) switch
    {
        (Literal literal, _) => literal.Value,
        (Unary unary, [var operand]) => $"({unary.Operator} {operand})",
        (Binary binary, [var left, var right]) => $"({left} {binary.Operator} {right})",
        (Not, [var operand]) => $"(NOT {operand})",
        (Logical logical, var terms) => $"({string.Join(logical.IsAnd ? " AND " : " OR ", terms)})",
        (Operation { Form: Form.Between }, [var operand, var low, var high]) => $"({operand} BETWEEN {low} AND {high})",
        (Operation { Form: Form.InList }, [var operand, .. var items]) => $"({operand} IN ({string.Join(", ", items)}))",
        (Operation { Form: Form.IsDistinct }, [var left, var right]) => $"({left} IS DISTINCT FROM {right})",
        (Operation { Form: Form.IsTrue }, [var operand]) => $"({operand} IS TRUE)",
        (Operation { Form: Form.IsNull }, [var operand]) => $"({operand} IS NULL)",
        _ => throw new ArgumentException($"The generator writes no {value}."),
    };
}
