using SeqSql.Algebra;
using SeqSql.Dialects;
using SeqSql.Scalars;

namespace SeqSql.Adapting;

/// <summary>
/// Casts a date that is compared or merged with a timestamp. The engine would refuse the pair, or drop the time of day.
/// </summary>
internal sealed class WidenDates(Dialect dialect)
{
    public static Rel Apply(Rel root, Dialect dialect)
    {
        var pass = new WidenDates(dialect);
        return root.SubstitutingScalars((node, _) => pass.Replace(node))
            .Substituting(rel => rel is SetRel set ? pass.Widen(set) : null);
    }

    private Expr? Replace(Expr node) => node switch
    {
        Binary { IsComparison: true } or Operation { Form: Form.Between or Form.InList } or Call { Function: "coalesce" }
            or Builtin { Primitive: Primitive.Latest or Primitive.Earliest } => node.MapChildren(Among(node.Children())),
        Case choice when Among([.. choice.Arms.Map(arm => arm.Then), choice.Else ?? Make.Null]) is var widen => choice with
        {
            Arms = choice.Arms.Map(arm => arm with { Then = widen(arm.Then) }),
            Else = choice.Else is null ? null : widen(choice.Else),
        },
        _ => null,
    };

    private SetRel Widen(SetRel set)
    {
        var widen = set.Columns.Select((_, index) => Among(set.Branches.Map(branch => branch.Values[index]))).ToList();
        return set with
        {
            Branches = set.Branches.Map(branch =>
                branch with { Values = [.. branch.Values.Select((value, index) => widen[index](value))] }),
        };
    }

    private Func<Expr, Expr> Among(IEnumerable<Expr> values)
    {
        var wide = values.Select(dialect.TypeOf)
            .FirstOrDefault(type => type?.Family is TypeFamily.Timestamp or TypeFamily.ZonedTimestamp);
        return value => wide is null || dialect.TypeOf(value)?.Family != TypeFamily.Date ? value
            : value is TypedLiteral literal ? literal with { Type = wide }
            : new Cast(value, wide);
    }
}
