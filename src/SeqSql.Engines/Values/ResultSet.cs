using SeqSql.Scalars;

namespace SeqSql.Engines.Values;

internal sealed record ResultColumn(string Name, SqlType Type)
{
    public bool IsNumber =>
        Type.Family is TypeFamily.Integer or TypeFamily.Decimal or TypeFamily.Float || Type.Name is "uhugeint" or "bignum";

    public bool IsTime => Type.Family is TypeFamily.Date or TypeFamily.Timestamp or TypeFamily.ZonedTimestamp;
}

/// <summary>A query's result. Values are in the engine's own text form, which loses nothing, and NULL is null.</summary>
/// <param name="Rows">They come from the engine as they are read, so they can be read only once.</param>
internal sealed record ResultSet(Seq<ResultColumn> Columns, IEnumerable<string?[]> Rows);
