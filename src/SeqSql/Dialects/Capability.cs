namespace SeqSql.Dialects;

/// <summary>What an engine can do, or does. A manifest sets each under its name in snake case.</summary>
internal enum Capability
{
    /// <summary>Strings without a collation of their own are equal only when they are the same.</summary>
    ExactText,

    /// <summary>Dividing two integers gives an integer.</summary>
    IntegerDivision,

    /// <summary>
    /// Rows are repeated by unnesting an array. PostgreSQL expects 1,000 rows of every <c>generate_series</c> and 10 of an array,
    /// and spends seconds compiling a plan whose cost it overestimates.
    /// </summary>
    RepeatsByArrays,

    /// <summary>An outer join becomes a nested loop unless each of its conditions compares one side with the other.</summary>
    OuterJoinsHashOnlyComparisons,

    /// <summary>A decimal can be NaN.</summary>
    DecimalNan,

    /// <summary>There are range or period columns.</summary>
    Ranges,

    /// <summary>A select alias can be used in <c>WHERE</c> and in later select items.</summary>
    LateralAliases,

    /// <summary>There is a <c>WINDOW</c> clause.</summary>
    NamedWindows,

    /// <summary>A row limit can keep ties.</summary>
    LimitWithTies,

    /// <summary>A limit in percent rounds the number of rows down, not up.</summary>
    PercentRoundsDown,

    /// <summary>The <c>average</c> template gives what <c>avg</c> does even for an argument of unknown type.</summary>
    AveragesAnyType,

    /// <summary>Under <c>WITH RECURSIVE</c>, a CTE that is a union takes its first operand's types even if it is not recursive.</summary>
    RecursiveKeywordNarrowsUnions,

    /// <summary>The one column of a table function is named after the table's alias, not after the function.</summary>
    FunctionColumnTakesAlias,

    /// <summary>The columns of <c>VALUES</c> are <c>col0</c>, <c>col1</c> and so on, not <c>column1</c>, <c>column2</c>.</summary>
    ValuesCountFromZero,
}
