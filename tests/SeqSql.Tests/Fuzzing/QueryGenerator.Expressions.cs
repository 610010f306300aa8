namespace SeqSql.Tests.Fuzzing;

internal sealed partial class QueryGenerator
{
    private static readonly string[] Comparisons = ["=", "<", "<>", ">=", ">", "<=", "<>", ">=", "<="];

    /// <summary>Every expression is parenthesised or otherwise closed, so it can stand anywhere.</summary>
    /// <param name="size">How many more levels of operators may nest.</param>
    private string Expression(Kind kind, Scope scope, int size = 2)
    {
        var (isNumber, grows) = (kind is Kind.Integer or Kind.Decimal or Kind.Float, size > 0);
        return choices.Choose<string>(
            $"{kind}",
            new("", 40, () => Leaf(kind, scope)),
            new("", 3, () => Literal(kind)),
            new("arithmetic", If(grows && isNumber, 5), () => $"({Operand()} {choices.Pick("+", "-", "*")} {Operand()})"),
            new("modulo", If(grows && kind == Kind.Integer, 2), () => $"({Operand()} % 2)"),
            new("division", If(grows && kind == (isPostgres ? Kind.Integer : Kind.Float), 2), () =>
                $"({Expression(Kind.Integer, scope, size - 1)} / 2)"),
            new("function", If(grows && isNumber, 1), () => $"abs({Operand()})"),
            new("concatenation", If(grows && kind == Kind.Text, 4), () => $"({Operand()} || {Operand()})"),
            new("function", If(grows && kind == Kind.Text, 2), () => $"lower({Operand()})"),
            new("predicate as value", If(grows && kind == Kind.Boolean, 30), () => $"({Predicate(scope, size - 1)})"),
            new("coalesce", If(grows, 3), () => $"coalesce({Operand()}, {Literal(kind)})"),
            new("nullif", If(grows, 1), () => $"nullif({Operand()}, {Literal(kind)})"),
            new("case", If(grows, 3), () =>
                $"CASE WHEN {Predicate(scope, size - 1)} THEN {Operand()}{(choices.OneIn(3) ? "" : $" ELSE {Operand()}")} END"),
            new("guarded failure", If(kind == Kind.Integer && scope.All.Any(value => value.Kind == Kind.Low), 1), () =>
                Guarded(scope)),
            new("scalar subquery", If(Nests(scope), 4), () => ScalarSubquery(kind, scope)));

        string Operand() => Expression(kind, scope, size - 1);
    }

    private string Leaf(Kind kind, Scope scope)
    {
        var outer = scope.Outer.Where(value => value.IsOrdinary).ToList();
        var values = outer.Count > 0 && (choices.OneIn(5) || scope.Ordinary.Count == 0) ? outer : scope.Ordinary;
        var fitting = values.FindAll(value => value.Kind == kind);
        return fitting.Count > 0 ? choices.Pick(fitting).Sql
            : values.Count > 0 ? Convert(choices.Pick(values), kind) : Literal(kind);
    }

    private string Literal(Kind kind) => choices.Part("literal", () =>
        choices.OneIn(16) ? $"CAST(NULL AS {RandomTables.TypeOf(kind)})"
        : kind == Kind.Float ? $"CAST({RandomTables.Constant(choices, kind)} AS DOUBLE PRECISION)"
        : RandomTables.Constant(choices, kind));

    /// <summary>Never shows how a number is spelled, which is unspecified for equal values.</summary>
    private static string Convert(Value value, Kind kind) => (value.Kind, kind) switch
    {
        _ when value.Kind == kind => value.Sql,
        (Kind.Text, _) => Convert(new Value($"length({value.Sql})", Kind.Integer), kind),
        (Kind.Boolean, _) => Convert(new Value($"CAST({value.Sql} AS INTEGER)", Kind.Integer), kind),
        (_, Kind.Boolean) => $"({value.Sql} > 1)",
        (_, Kind.Text) => $"CAST(CAST({value.Sql} AS INTEGER) AS TEXT)",
        (Kind.Decimal, Kind.Float) => $"CAST(round({value.Sql}) AS DOUBLE PRECISION)",
        _ => $"CAST({value.Sql} AS {RandomTables.TypeOf(kind)})",
    };

    /// <summary>Fails only on a row that is never valid, or on two rows that are never valid together.</summary>
    private string Guarded(Scope scope)
    {
        var overlap = $"({Copy(Kind.High)} - {Copy(Kind.Low)})";

        // DuckDB divides by zero without an error.
        return isPostgres ? $"(4 / {overlap})" : $"CAST(ln({overlap}) AS INTEGER)";

        string Copy(Kind kind) => choices.Pick([.. scope.All.Where(value => value.Kind == kind)]).Sql;
    }

    private string Predicate(Scope scope, int size = 2)
    {
        var (grows, nests) = (size > 0, Nests(scope));
        return choices.Choose<string>(
            "predicate",
            new("", 12, () => Over(kind => $"{Operand(kind)} {choices.Pick(Comparisons)} {Literal(kind)}")),
            new("", 8, () => Over(kind => $"{Operand(kind)} {choices.Pick(Comparisons)} {Operand(kind)}")),
            new("is null", 3, () => Over(kind => $"{Operand(kind)} IS {Not()}NULL")),
            new("is distinct", 1, () => Over(kind => $"{Operand(kind)} IS {Not()}DISTINCT FROM {Operand(kind)}")),
            new("between", 1, () => $"{Operand(Kind.Integer)} {Not()}BETWEEN 1 AND {Operand(Kind.Integer)}"),
            new("in list", 1, () => Over(kind => $"{Operand(kind)} {Not()}IN ({Literal(kind)}, {Literal(kind)})")),
            new("like", 1, () => $"{Operand(Kind.Text)} {Not()}LIKE 'x%'"),
            new("boolean column", 1, () => Leaf(Kind.Boolean, scope)),
            new("and", If(grows, 3), () => $"({Inner()} AND {Inner()})"),
            new("or", If(grows, 5), () => $"({Inner()} OR {Inner()})"),
            new("not", If(grows, 2), () => $"NOT ({Inner()})"),
            new("is true", If(grows, 1), () => $"({Inner()}) IS {Not()}{choices.Pick("TRUE", "FALSE", "NULL")}"),
            new("exists", If(nests, 4), () => $"EXISTS ({ExistsBody(scope)})"),
            new("not exists", If(nests, 4), () => $"NOT EXISTS ({ExistsBody(scope)})"),
            new("in", If(nests, 3), () => Over(kind => $"{Operand(kind)} IN {Subquery(scope, kind)}")),
            new("not in", If(nests, 3), () => Over(kind => $"{Operand(kind)} NOT IN {Subquery(scope, kind)}")),
            new("row in", If(nests && isPostgres, 2), () => Over(kind =>
                $"({Operand(kind)}, {Operand(Kind.Integer)}) {Not()}IN {Subquery(scope, kind, Kind.Integer)}")),
            new("", If(nests, 4), () => Over(kind =>
                $"{Operand(kind)} {choices.Pick(Comparisons)} {Keyword("quantifier", "ANY", "ALL")} {Subquery(scope, kind)}")),
            new("scalar subquery", If(nests, 3), () => Over(kind =>
                $"{Operand(kind)} {choices.Pick(Comparisons)} {ScalarSubquery(kind, scope)}")));

        string Operand(Kind kind) => Expression(kind, scope, size - 1);

        string Inner() => Predicate(scope, size - 1);

        string Not() => choices.Pick("", "NOT ");

        string Over(Func<Kind, string> build) =>
            build(scope.Ordinary.Count > 0 ? choices.Pick(scope.Ordinary).Kind : Kind.Integer);
    }

    private string ExistsBody(Scope scope) => Query([new Column(Fresh("c"), Kind.Integer)], scope.Inner);

    private string Subquery(Scope scope, params Kind[] kinds) =>
        $"({Query([.. kinds.Select(kind => new Column(Fresh("c"), kind))], scope.Inner)})";

    private string ScalarSubquery(Kind kind, Scope scope) => choices.Choose<string>(
        "scalar",
        new("", 6, () => $"({Select([new Column(Fresh("c"), kind)], scope.Inner, shape: Shape.Total)})"),
        new("scalar subquery with limit", 3, () =>
            $"({Select([new Column(Fresh("c"), kind)], scope.Inner, shape: Shape.FirstRow)})"),
        new("scalar subquery over ranked rows", 2, () =>
            $"(SELECT x FROM (SELECT x, row_number() OVER (ORDER BY x) AS place FROM ({Query([new("x", kind)], scope.Inner)}) AS "
                + $"{Fresh("q")}) AS {Fresh("q")} WHERE place = 1)"));

    /// <summary>
    /// A result column whose subquery may have several rows. Anywhere else an engine may skip the subquery,
    /// so whether the plain query fails would depend on its plan.
    /// </summary>
    private string RiskyColumn(Scope scope) => Nests(scope) && choices.Use("scalar subquery that may fail", 8)
        ? $", {Subquery(scope, AnyKind())} AS {Fresh("c")}"
        : "";
}
