namespace SeqSql.Scripts.Splitting;

/// <summary>Reads the tokens [position, end) from left to right. A method that finds nothing takes nothing.</summary>
internal sealed class Cursor(Tokens tokens, int position, int end)
{
    public Cursor(Tokens tokens)
        : this(tokens, 0, tokens.Count)
    {
    }

    public Tokens Tokens => tokens;

    public int Position { get; set; } = position;

    public int End => end;

    public bool AtEnd => Position >= end;

    public TextSpan At => tokens[Position].At;

    public bool Sees(params ReadOnlySpan<string> words)
    {
        for (var i = 0; i < words.Length; i++)
        {
            if (Position + i >= end || !tokens.Is(Position + i, words[i]))
            {
                return false;
            }
        }

        return true;
    }

    public bool Sees(Words words) => !AtEnd && tokens.Is(Position, words);

    public bool Take(params ReadOnlySpan<string> words) => Sees(words) && Advance(words.Length);

    public bool Take(Words words) => Sees(words) && Advance(1);

    /// <summary>Passes one token, or a whole pair of parentheses.</summary>
    public void Skip() => Position = Math.Min(end, tokens.After(Position));

    /// <summary>Whether the words stand anywhere ahead, outside parentheses.</summary>
    public bool Holds(params string[] words) => tokens.Level(Position, end).Any(i => new Cursor(tokens, i, end).Sees(words));

    public Identifier? TakeName() => !AtEnd && tokens.IsName(Position) ? tokens.Name(Position++) : null;

    public QualifiedName? TakeQualifiedName()
    {
        var parts = new List<Identifier>();
        while (TakeName() is { } part)
        {
            parts.Add(part);
            if (!Take(".", ".") && !Take("."))
            {
                break;
            }
        }

        return parts.Count > 0 ? new QualifiedName([.. parts]) : null;
    }

    /// <summary>The inside of the parentheses that come next.</summary>
    public Cursor? TakeGroup()
    {
        if (!Sees("("))
        {
            return null;
        }

        var inside = new Cursor(tokens, Position + 1, Math.Min(end, tokens.Partner(Position)));
        Skip();
        return inside;
    }

    /// <summary>The first name of each item in the parentheses that come next.</summary>
    public Seq<Identifier> TakeNames() => [.. TakeGroup()?.Items().Select(item => item.TakeName()).OfType<Identifier>() ?? []];

    /// <summary>The rest, cut at its commas.</summary>
    public IEnumerable<Cursor> Items()
    {
        var (start, brackets) = (Position, 0);
        foreach (var i in tokens.Level(Position, end))
        {
            brackets += tokens.Is(i, "[") ? 1 : tokens.Is(i, "]") ? -1 : 0;
            if (brackets <= 0 && tokens.Is(i, ","))
            {
                yield return new Cursor(tokens, start, i);
                start = i + 1;
            }
        }

        if (start < end)
        {
            yield return new Cursor(tokens, start, end);
        }
    }

    private bool Advance(int count)
    {
        Position += count;
        return true;
    }
}
