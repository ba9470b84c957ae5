namespace Forewarn.Files;

/// <summary>Copies the rows of a table of contacts, with pseudonyms and only the columns that are needed.</summary>
internal sealed class ContactCopy
{
    private readonly TableSource source;
    private readonly ContactLayout layout;
    private readonly ReadOptions options;
    private readonly Disguise disguise;
    private readonly string[] names;

    private ContactCopy(TableSource source, ContactLayout layout, ReadOptions options, Disguise disguise)
    {
        this.source = source;
        this.layout = layout;
        this.options = options;
        this.disguise = disguise;
        names = layout.Shape.Names ?? [];
    }

    /// <summary>A copy of each table in a file, which has been read as contacts before and so is known to be sound.</summary>
    public static List<Table> Of(string path, ReadOptions options, Disguise disguise, Work work)
    {
        List<Table> copies = [];
        TableShape? previous = null;
        void Copy(TableSource source)
        {
            MatrixTable? matrix = MatrixTable.Of(source, options);
            ReadOptions own = matrix is null ? options : MatrixTable.Directed(options);
            ContactLayout layout = new LayoutFinder(matrix ?? source, own, previous).Find();
            previous = layout.Shape;
            copies.Add(new ContactCopy(matrix ?? source, layout, own, disguise).Read(work));
        }

        using var file = new InputFile(path);
        new TableFinder(ContactFile.RequestFor(options, work), Copy).Visit(file.Stream, file.Name);
        return copies;
    }

    // A row that the reader skips as bad may hold anything, such as a name in place of its date.
    private static bool IsValue(string cell) =>
        CellText.IsMissing(cell)
        || NumberText.IsNumber(cell)
        || DateText.TryParse(cell, out _)
        || DateText.TryParseRange(cell, out _, out _);

    private Table Read(Work work)
    {
        int[] values =
        [
            .. new[] { layout.Time, layout.Until, layout.Weight, layout.Event }.SelectMany(one => one?.Columns ?? []),
        ];
        int[] kept = [.. disguise.Kept(names).Except([.. layout.Source.Columns, .. layout.Target.Columns, .. values])];
        List<string> senders = [];
        List<string> receivers = [];
        Dictionary<int, List<string>> cells = values
            .Concat(kept)
            .Distinct()
            .ToDictionary(column => column, _ => new List<string>());
        Func<Rows, string?> sender = PseudonymsOf(layout.Source);
        Func<Rows, string?> receiver = PseudonymsOf(layout.Target);
        Func<Rows, bool>[] checks =
        [
            .. new[] { layout.Time, layout.Until, layout.Weight }.OfType<Field>().Select(one => Judge(one, IsValue)),
        ];
        var texts = cells.Keys.ToDictionary(column => column, column => new CellVerdicts<string>(column, cell => cell));
        var filter = new RowFilter(layout.Conditions, []);
        int needed = layout.Columns.Max() + 1;
        using Rows rows = source.Open(layout.Shape.Width, [.. layout.Columns, .. kept]);
        while (rows.Read())
        {
            work.Cancellation.ThrowIfCancellationRequested();
            bool isShapely = source.Delimiter is null || (rows.Count >= needed && rows.IsBlankFrom(layout.Shape.Width));
            bool isData = rows.Line >= layout.Shape.FirstLine && isShapely && filter.Keeps(rows);
            if (isData && AllHold(checks, rows) && sender(rows) is string from && receiver(rows) is string to)
            {
                senders.Add(from);
                receivers.Add(to);
                foreach (var (column, own) in cells)
                {
                    own.Add(texts[column].Of(rows));
                }
            }
        }

        Table table = new Table("contacts", senders.Count)
            .Text(layout.AreStays ? "subject" : "source", row => senders[row])
            .Text(layout.AreStays ? "place" : "target", row => receivers[row]);
        foreach (int column in values.Distinct())
        {
            table.Text(NameOf(column), row => cells[column][row]);
        }

        Array.ForEach(kept, column => disguise.AddText(table, names[column], row => cells[column][row]));
        return table;
    }

    private static bool AllHold(Func<Rows, bool>[] checks, Rows rows) => Array.TrueForAll(checks, check => check(rows));

    /// <summary>A header may say how its times are written, so it stays unless it would not be recognised.</summary>
    private string NameOf(int column)
    {
        string name = names.ElementAtOrDefault(column) ?? "";
        if (layout.Time?.Columns is [int time] && time == column && ColumnNames.RoleOf(name) != Role.Time)
        {
            return $"time {name}".TrimEnd();
        }

        return name.Length > 0 ? name : Invariant($"column_{column + 1}");
    }

    private Func<Rows, string?> PseudonymsOf(Field field)
    {
        string header = string.Join('/', field.Columns.Select(column => names.ElementAtOrDefault(column)));
        bool IsId(string id) =>
            !CellText.IsNoId(id)
            && id != header
            && !options.MissingIds.Any(missing => NodeIds.Normalize(missing) == id);
        return Judge(field, id => IsId(id) ? disguise.Of(id) : null);
    }

    private Func<Rows, T> Judge<T>(Field field, Func<string, T> judge)
    {
        var reader = new FieldReader(field, source, layout.Shape);
        var verdicts = new CellVerdicts<T>(field.Columns[0], judge);
        return rows => verdicts.Of(reader.Of(rows), rows.Line);
    }
}
