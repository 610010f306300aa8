namespace SeqSql.Scripts.Splitting;

internal enum TokenKind
{
    End,

    /// <summary>A keyword, a bare name, a number or a variable, with any <c>${placeholders}</c> in it.</summary>
    Word,
    QuotedName,
    String,
    DollarString,

    /// <summary>One character of punctuation.</summary>
    Symbol,

    /// <summary>A psql command, from its backslash to the end of the line.</summary>
    Backslash,

    /// <summary>Liquibase's <c>--changeset</c> line, which ends a statement.</summary>
    Changeset,

    /// <summary>A string, a name or a comment that runs to the end of the text.</summary>
    Unclosed,

    /// <summary>A whole block, once it is parsed.</summary>
    Block,
}

internal readonly record struct Token(TokenKind Kind, int Start, int End)
{
    public TextSpan At => new(Start, End);

    /// <summary>What stands between the quotes of a string.</summary>
    public TextSpan Inside(string source)
    {
        var start = (Kind == TokenKind.DollarString ? source.IndexOf('$', Start + 1) : source.IndexOf('\'', Start)) + 1;
        return new TextSpan(start, End - (Kind == TokenKind.DollarString ? start - Start : 1));
    }
}
