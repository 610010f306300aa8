using SeqSql.Catalog;
using SeqSql.Diagnostics;
using SeqSql.Scripts.Splitting;

namespace SeqSql.Scripts.Declarations;

/// <summary>
/// Keeps the schema in step with the statements of a script. Each is taken to run and to succeed, under a condition too.
/// A table whose columns cannot all be told becomes undeclared.
/// </summary>
internal sealed class DeclarationReader(Schema schema, ScriptRules rules, DiagnosticBag diagnostics)
{
    private static readonly Words Kinds = new("MATERIALIZED FOREIGN EXTERNAL TEMPORARY");
    private static readonly Words Nouns = new("TABLE VIEW");
    private static readonly Words GraphKinds = new("NODE EDGE");

    /// <param name="result">The columns and the period of the block that is the statement's whole query, if it is one.</param>
    public void Read(Tokens tokens, TableDefinition? result = null)
    {
        var cursor = new Cursor(tokens);
        if (CreateHead.Of(tokens) is { } head)
        {
            Create(head, new Cursor(tokens, head.NameEnd, cursor.End), result);
        }
        else if (cursor.Take("ALTER") && TakeNoun(cursor))
        {
            Alter(cursor);
        }
        else if (tokens.Is(0, "DROP") && cursor.Take("DROP"))
        {
            Drop(cursor);
        }
        else if (cursor.Position == 0)
        {
            ReadOther(cursor);
        }
    }

    /// <summary>Declares a view or a table by its query, whose result is null where that is not a block.</summary>
    public void Define(QualifiedName name, TableDefinition? result, bool isView, Seq<Identifier> columnNames)
    {
        // Rows that are later put into a table may hold NULL where the query gave none.
        var columns = result?.Columns.Map(column => column with { IsNullable = column.IsNullable || !isView }) ?? [];
        var draft = new TableDraft(new TableDefinition(name, columns) { Period = result?.Period }, schema.Dialect);
        draft.RenameInOrder(columnNames);
        Put(name, result is null ? null : draft.Table);
    }

    private static bool TakeNoun(Cursor cursor)
    {
        cursor.Take(Kinds);
        var isTable = cursor.Take(Nouns);
        cursor.Take("IF", "EXISTS");
        return isTable;
    }

    private void Create(CreateHead head, Cursor rest, TableDefinition? result)
    {
        if (head.IfNotExists && schema.Existing(head.Name) is not null)
        {
            return;
        }

        var list = head.List is { } open ? new Cursor(head.Tokens, open, rest.End) : null;
        if (result is not null || head.IsView
            || (head.As is { } word && word < rest.End && !head.Tokens.Is(word + 1, GraphKinds)))
        {
            Define(head.Name, result, head.IsView, list?.TakeNames() ?? []);
            return;
        }

        var draft = new TableDraft(new TableDefinition(head.Name, []), schema.Dialect);
        ReadTable(draft, list, rest);
        Put(head.Name, draft.IsComplete ? draft.Table : null);
    }

    private void Put(QualifiedName name, TableDefinition? table)
    {
        schema.Replace(schema.Existing(name), null);
        if (table is not null)
        {
            schema.Declare(table);
        }
    }

    private void ReadTable(TableDraft draft, Cursor? list, Cursor rest)
    {
        var elements = new ElementReader(draft, schema, diagnostics);
        if (rest.Take("PARTITION", "OF"))
        {
            var whole = elements.CopyColumns(rest.TakeQualifiedName());
            draft.Table = draft.Table with { Parents = whole is null ? [] : [whole.Name] };
            return;
        }

        if (list is not null && list.Tokens.Partner(list.Position) >= list.End)
        {
            diagnostics.Warning(Code.UnreadableDeclaration, list.At,
                $"this parenthesis is never closed, so {draft.Table.Name} counts as undeclared",
                "Close the list of columns with ).");
        }

        draft.IsComplete = list is not null && list.Tokens.Partner(list.Position) < list.End;
        var items = list?.TakeGroup()?.Items().ToList() ?? [];
        foreach (var item in list is not null && list.Take("INHERITS") ? list.TakeGroup()?.Items() ?? [] : [])
        {
            Inherit(draft, elements.CopyColumns(item.TakeQualifiedName()));
        }

        elements.Read(items);
    }

    // A read of the parent also returns the child's rows, which its keys do not cover.
    private void Inherit(TableDraft child, TableDefinition? parent)
    {
        if (parent is not null)
        {
            child.Table = child.Table with { Parents = [.. child.Table.Parents, parent.Name] };
            schema.Replace(parent, parent with { Keys = [] });
        }
    }

    private void Alter(Cursor cursor)
    {
        var only = cursor.Take("ONLY");
        if (cursor.TakeQualifiedName() is not { } name || schema.Target(name) is not { } table)
        {
            return;
        }

        cursor.Take("*");
        if (cursor.Take("RENAME", "TO"))
        {
            Rename(table, cursor.TakeName());
        }
        else if (cursor.Take("SET", "SCHEMA") && cursor.TakeName() is { } target)
        {
            schema.Replace(table, table with { Name = new QualifiedName([target, table.Name.Last]) });
        }
        else if (cursor.Take("INHERIT") && cursor.TakeQualifiedName() is { } parent)
        {
            var draft = new TableDraft(table, schema.Dialect);
            Inherit(draft, schema.Target(parent));
            schema.Replace(table, draft.Table);
        }
        else
        {
            foreach (var member in only ? [table] : Family(table))
            {
                var draft = new TableDraft(member, schema.Dialect);
                new AlterationReader(draft, schema, diagnostics).Read(new Cursor(cursor.Tokens, cursor.Position, cursor.End));
                if (!only && ChildrenOf(member).Any())
                {
                    draft.DropKeys(_ => true);
                }

                schema.Replace(member, draft.IsComplete ? draft.Table : null);
            }
        }
    }

    private List<TableDefinition> Family(TableDefinition table)
    {
        var family = new List<TableDefinition> { table };
        for (var i = 0; i < family.Count; i++)
        {
            family.AddRange([.. ChildrenOf(family[i]).Except(family)]);
        }

        return family;
    }

    private IEnumerable<TableDefinition> ChildrenOf(TableDefinition parent) =>
        schema.Heirs.Where(table => table.Parents.Any(name => schema.SameTable(name, parent.Name)));

    private void Drop(Cursor cursor)
    {
        if (cursor.Take("SCHEMA"))
        {
            cursor.Take("IF", "EXISTS");
            var names = cursor.Items().Select(item => item.TakeName()).OfType<Identifier>().ToList();
            schema.Tables.Where(
                table => names.Any(name => schema.SameTable(table.Name, new QualifiedName([name, table.Name.Last]))))
                .ToList().ForEach(table => schema.Replace(table, null));
        }
        else if (TakeNoun(cursor))
        {
            foreach (var name in cursor.Items().Select(item => item.TakeQualifiedName()).OfType<QualifiedName>())
            {
                schema.Replace(schema.Target(name), null);
            }
        }
    }

    private void ReadOther(Cursor cursor)
    {
        if (cursor.Take("RENAME"))
        {
            cursor.Take(Nouns);
            var table = cursor.TakeQualifiedName() is { } name ? schema.Target(name) : null;
            Rename(table, cursor.Take("TO") || cursor.Take("AS") ? cursor.TakeQualifiedName()?.Last : null);
        }
        else if (cursor.Take("SET", "search_path") || cursor.Take("SET", "LOCAL", "search_path")
            || cursor.Take("RESET", "search_path"))
        {
            _ = cursor.Take("TO") || cursor.Take("=");
            schema.SearchPath = [.. cursor.Items().SelectMany(SchemasIn).Where(name => !name.Is("$user") && !name.Is("DEFAULT"))];
        }
        else if (cursor.Take("DO"))
        {
            ReadBody(cursor);
        }
        else
        {
            _ = cursor.Take("EXEC") || cursor.Take("EXECUTE");
            if (cursor.TakeQualifiedName()?.Last.Is("sp_rename") == true)
            {
                RenameByProcedure([.. cursor.Items().Select(item => NameInString(item.Tokens, item.End - 1))]);
            }
        }
    }

    private IEnumerable<Identifier> SchemasIn(Cursor item) =>
        item.TakeName() is { } name ? [name] : NameInString(item.Tokens, item.Position)?.Parts.Take(1) ?? [];

    // Migrations often make a change conditional in an anonymous block.
    private void ReadBody(Cursor cursor)
    {
        var source = cursor.Tokens.Source;
        foreach (var body in cursor.Tokens.Bodies())
        {
            foreach (var statement in new StatementSplitter(source, body, rules).Statements().Where(found => found.MayDeclare))
            {
                if (Tokens.Of(source, statement.At, rules) is var inner && !inner.Is(0, "DO"))
                {
                    Read(inner);
                }
            }
        }
    }

    private void RenameByProcedure(Seq<QualifiedName?> arguments)
    {
        if (arguments is not [{ } from, { } to, ..])
        {
            return;
        }

        var kind = arguments.Count > 2 ? arguments[2]?.Last : null;
        if (kind?.Is("OBJECT") != false && schema.Target(from) is { } table)
        {
            Rename(table, to.Last);
        }
        else if (kind?.Is("COLUMN") != false && from.Parts.Count > 1
            && schema.Target(new QualifiedName(from.Parts[..^1])) is { } owner)
        {
            var draft = new TableDraft(owner, schema.Dialect);
            draft.Rename(from.Last, to.Last);
            schema.Replace(owner, draft.Table);
        }
    }

    private QualifiedName? NameInString(Tokens tokens, int index) => tokens[index].Kind == TokenKind.String
        ? new Cursor(Tokens.Of(tokens.Source, tokens[index].Inside(tokens.Source), rules)).TakeQualifiedName()
        : null;

    private void Rename(TableDefinition? table, Identifier? name)
    {
        if (table is not null && name is not null)
        {
            schema.Replace(table, table with { Name = new QualifiedName([.. table.Name.Parts[..^1], name]) });
        }
    }
}
