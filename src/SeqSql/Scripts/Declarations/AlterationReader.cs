using SeqSql.Catalog;
using SeqSql.Diagnostics;
using SeqSql.Scripts.Splitting;

namespace SeqSql.Scripts.Declarations;

/// <summary>
/// Applies the actions of one <c>ALTER TABLE</c> to a table. Those that change nothing that we know are passed over.
/// </summary>
internal sealed class AlterationReader(TableDraft draft, Schema schema, DiagnosticBag diagnostics)
{
    private static readonly Words Verbs = new(
        "ADD DROP ALTER MODIFY RENAME SET RESET OWNER ENABLE DISABLE VALIDATE INHERIT NO ATTACH DETACH CLUSTER REPLICA FORCE");

    private static readonly Words OtherParts = new("PARTITION SUBPARTITION RANGE OVERFLOW");
    private static readonly Words KeyWords = new("PRIMARY UNIQUE");

    private readonly ElementReader elements = new(draft, schema, diagnostics);
    private readonly List<Cursor> added = [];

    public void Read(Cursor actions)
    {
        _ = actions.Take("WITH", "CHECK") || actions.Take("WITH", "NOCHECK");
        var (verb, dropsConstraints) = ("", false);
        foreach (var action in actions.Items())
        {
            // T-SQL writes the verb once: ADD a int, b int.
            if (action.Sees(Verbs))
            {
                elements.Read(added);
                added.Clear();
                (verb, dropsConstraints) = (action.TakeName()!.Text.ToUpperInvariant(), false);
            }

            dropsConstraints = action.Take("CONSTRAINT") ? Constraint(verb, action) : dropsConstraints && !action.Sees("COLUMN");
            if (dropsConstraints)
            {
                action.Take("IF", "EXISTS");
                draft.DropConstraint(action.TakeName() ?? new Identifier(""));
            }
            else
            {
                Apply(verb, action);
            }
        }

        elements.Read(added);
    }

    // True if the constraint stops holding. One that is added is left to be read whole.
    private static bool Constraint(string verb, Cursor action)
    {
        action.Position -= verb == "ADD" ? 1 : 0;
        action.Position = verb is "ADD" or "DROP" or "DISABLE" or "MODIFY" or "RENAME" or "ALTER" ? action.Position : action.End;
        return verb != "ADD" && !action.AtEnd;
    }

    private void Apply(string verb, Cursor action)
    {
        switch (verb)
        {
            case "ADD" when !action.Sees(OtherParts) || IsColumn(action):
                Add(action);
                break;
            case "DROP" or "DISABLE" or "MODIFY" when action.Sees(KeyWords):
                draft.DropKeys(_ => true);
                break;
            case "DROP":
            case "SET" when action.Take("UNUSED"):
                Drop(action);
                break;
            case "ALTER":
                Alter(action);
                break;
            case "MODIFY":
                Modify(action);
                break;
            case "RENAME":
                action.Take("COLUMN");
                if (action.TakeName() is { } from && (action.Take("TO") || action.Take("AS")) && action.TakeName() is { } to)
                {
                    draft.Rename(from, to);
                }

                break;
        }
    }

    // A column may be called "range": then a known type follows.
    private static bool IsColumn(Cursor action) =>
        TypeReader.Read(new Cursor(action.Tokens, action.Position + 1, action.End)) is { Family: not Scalars.TypeFamily.Other };

    private void Add(Cursor action)
    {
        action.Take("COLUMN");
        if (action.Take("IF", "NOT", "EXISTS") && !action.AtEnd && draft.Column(action.Tokens.Name(action.Position)) is not null)
        {
            return;
        }

        added.AddRange(action.TakeGroup()?.Items() ?? [action]);
    }

    private void Drop(Cursor action)
    {
        action.Take("COLUMN");
        action.Take("IF", "EXISTS");
        foreach (var item in action.TakeGroup()?.Items() ?? [action])
        {
            if (item.Take("PERIOD", "FOR"))
            {
                if (item.TakeName() is { } period && draft.Same(draft.Table.PeriodName, period))
                {
                    draft.DropPeriod();
                }
            }
            else if (item.TakeName() is { } column)
            {
                draft.Drop(column);
            }
        }
    }

    private void Alter(Cursor action)
    {
        action.Take("COLUMN");
        if (action.TakeName() is not { } name)
        {
            return;
        }

        var adds = action.Sees("SET") || action.Sees("ADD");
        if (action.Take("SET", "DATA", "TYPE") || action.Take("SET", "TYPE") || action.Take("TYPE"))
        {
            var type = TypeReader.Read(action);
            draft.Change(name, column => column with { Type = type, HasCollation = action.Sees("COLLATE") });
        }
        else if (action.Take(Verbs) || action.Sees("RESTART") || action.Sees("OPTIONS"))
        {
            draft.Change(name, column => action.Sees("NOT", "NULL") ? column with { IsNullable = !adds }
                : action.Sees("HIDDEN") ? column with { IsHidden = adds }
                : column);
        }
        else
        {
            // T-SQL states the whole column again.
            var type = TypeReader.Read(action);
            draft.Change(name, column => new ColumnDefinition(column.Name, type) { IsHidden = column.IsHidden });
            elements.ReadOptions(name, action);
        }
    }

    // Oracle states only what changes.
    private void Modify(Cursor action)
    {
        foreach (var item in action.TakeGroup()?.Items() ?? [action])
        {
            if (item.TakeName() is { } name && draft.Column(name) is { } old)
            {
                draft.Put(old with
                {
                    Type = TypeReader.Read(item) ?? old.Type,
                    IsNullable = old.IsNullable || item.Holds("NULL"),
                    IsHidden = old.IsHidden && !item.Holds("VISIBLE"),
                });
                elements.ReadOptions(name, item);
            }
        }
    }
}
