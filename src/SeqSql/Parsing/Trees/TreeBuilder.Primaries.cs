using Antlr4.Runtime;
using SeqSql.Scalars;
using SeqSql.Syntax;
using static SeqSql.Parsing.Generated.SeqSqlParser;

namespace SeqSql.Parsing.Trees;

internal sealed partial class TreeBuilder
{
    private Expr Primary(ParserRuleContext rule) => rule switch
    {
        LiteralContext literal when literal.UNIT() is { } unit
            => new Interval(Constant(literal.value), Unit(unit.Symbol.Upper())),
        LiteralContext literal => Constant(literal.value),
        ReferenceContext reference => Reference(reference),
        NameContext name => Named(new QualifiedName([name.Identifier()])),
        ParenthesisedContext list => Expressions(list.expressions()) switch
        {
            [var only] => only,
            var fields => new Operation(Form.Row, fields),
        },
        SubqueryContext subquery => new SubquerySyntax(SubqueryKind.Scalar, Subquery(subquery)),
        PrimaryContext primary when primary.array() is { } array => Primary(array),
        PrimaryContext primary => new SubquerySyntax(
            primary.EXISTS() is null ? SubqueryKind.Array : SubqueryKind.Exists, Subquery(primary.parenthesisedQuery())),
        ArrayContext array => new Operation(Form.Array, Expressions(array.expressions())),
        StructureContext structure => new Operation(Form.Struct, Values(structure.field().Select(field => field.expression())))
        {
            Names = structure.field().Select(field => field.Start.Identifier()).ToSeq(),
        },
        CaseExpressionContext choice => new Case(
            Optional(choice.operand),
            choice.caseArm().Select(arm => new CaseArm(Value(arm.expression(0)), Value(arm.expression(1)))).ToSeq(),
            Optional(choice.otherwise)),
        IntervalContext interval => Interval(interval),
        ArgumentContext named => new Operation(Form.NamedArgument, [Value(named.expression())])
        {
            Names = [named.name().Identifier()],
        },
        LambdaContext lambda => Lambda(lambda),
        _ => SpecialCall((SpecialCallContext)rule),
    };

    private static Expr Constant(IToken token)
    {
        Expr constant = token.Type switch
        {
            NULL => new Literal(LiteralKind.Null, "NULL"),
            TRUE or FALSE => new Literal(LiteralKind.Boolean, token.Upper()),
            STRING => new Literal(LiteralKind.String, token.StringValue()),
            NATIONAL_STRING => new Literal(LiteralKind.NationalString, token.StringValue()),
            PARAMETER => new Parameter(token.Text),
            NUMBER when token.Upper() is not ['0', 'X' or 'B' or 'O', ..]
                => new Literal(LiteralKind.Number, token.Text.Replace("_", "", StringComparison.Ordinal)),
            _ => new Literal(LiteralKind.Verbatim, token.Text),
        };
        return constant with { At = token.Span() };
    }

    private static Literal One(TextSpan at) => new(LiteralKind.Number, "1") { At = at };

    private Expr Reference(ReferenceContext reference)
    {
        var name = reference.qualifiedName();
        var words = new[] { name.SourceText(), reference.TYPE_WORD()?.GetText(), reference.TYPE_ZONE()?.GetText() };
        var value = reference.call() is { } call ? Call(name.Name(), call)
            : reference.STRING() is { } text
                ? new TypedLiteral(new SqlType(string.Join(' ', words.OfType<string>())), text.Symbol.StringValue())
            : Named(name.Name());
        return value with { At = reference.Span() };
    }

    private static Expr Named(QualifiedName name) => (name.Parts is [{ IsQuoted: false } word] ? word.Text : "") switch
    {
        ['$', '{', ..] and var text when text.IndexOf('}') == text.Length - 1 => new Parameter(text),
        var text when IsNiladic(text.ToUpperInvariant()) => new Keyword(text.ToUpperInvariant()),
        _ => new NameExpr(name),
    };

    private static bool IsNiladic(string word) => word is "CURRENT_DATE" or "CURRENT_TIME" or "CURRENT_TIMESTAMP" or "LOCALTIME"
        or "LOCALTIMESTAMP" or "SYSDATE" or "SYSTIMESTAMP" or "CURRENT_USER" or "SESSION_USER" or "SYSTEM_USER" or "CURRENT_ROLE"
        or "CURRENT_CATALOG" or "CURRENT_SCHEMA" or "SESSIONTIMEZONE" or "DBTIMEZONE";

    private static bool IsBare(QualifiedName name, string word) => name.Parts is [{ IsQuoted: false } only] && only.Is(word);

    private Interval Interval(IntervalContext interval)
    {
        var token = (interval.NUMBER() ?? interval.STRING() ?? interval.PARAMETER())?.Symbol;
        var amount = token is null ? Value(interval.GetChild(1)) : Constant(token);
        if (interval.SIGN()?.Symbol is { } sign)
        {
            amount = new Unary(sign.Text, amount) { At = new TextSpan(sign.Span().Start, amount.At.End) };
        }

        return new Interval(amount, interval.intervalUnit() is { } unit ? Unit(unit) : null);
    }

    // A lone precision, as in `DAY (3)`, only bounds the digits of the amount, and most engines do not take it.
    private static string Unit(IntervalUnitContext unit) => unit.TO() is null && unit.Start.Upper() != "SECOND"
        ? Unit(unit.Start.Upper())
        : unit.SourceText().ToUpperInvariant();

    private static string Unit(string word) =>
        word switch { "CENTURIES" => "CENTURY", "MILLENNIA" => "MILLENNIUM", _ => word.TrimEnd('S') };

    // The parameters become keywords, so that no later stage takes them for columns.
    private Binary Lambda(LambdaContext lambda)
    {
        var names = lambda.nameList()?.Identifiers() ?? lambda.name().Select(Leaves.Identifier).ToSeq();
        Expr Bind(Identifier name) => new Keyword(name.ToString().ToUpperInvariant()) { At = name.At };

        var body = Value(lambda.expression()).Replace(node =>
            node is NameExpr { Name.Parts: [var first, .. var fields] } && names.Any(name => name.Is(first.Text))
                ? fields.Aggregate(Bind(first), (owner, field) =>
                    new Operation(Form.Field, [owner]) { Names = [field], At = node.At })
                : null);
        var head = names is [var only] ? Bind(only) : new Operation(Form.Row, names.Map(Bind)) { At = lambda.Span() };
        return new Binary("->", head, body);
    }
}
