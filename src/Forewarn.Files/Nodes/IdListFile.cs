namespace Forewarn.Files;

/// <summary>The nodes that a file of ids names.</summary>
/// <param name="Name">What messages call the file.</param>
/// <param name="Ids">The ids that are in the contacts.</param>
/// <param name="Notes">How it was read, and what looks wrong, including ids that are not in the contacts.</param>
/// <param name="Mismatch">How the file's other ids compare with the contacts'.</param>
internal sealed record IdListFile(string Name, string[] Ids, ReadingNotes Notes, string Mismatch)
{
    private const int MostRowsSeen = 1_000;

    /// <summary>Reads ids on lines or in rows, or the id column of a table, with or without a header.</summary>
    public static IdListFile Read(string path, NodeIds nodes, ReadOptions options, Work work)
    {
        NodeTable table = NodeTable.Read(path, nodes, options, work);
        List<string> cells = [.. Cells(table, options).Where(cell => !CellText.IsMissing(cell)).Distinct()];
        List<string> unknown = cells.FindAll(cell => table.NodeOf(cell) < 0);
        string[] known =
        [
            .. cells.Select(table.NodeOf).Where(node => node >= 0).Distinct().Select(node => nodes[node]),
        ];
        string mismatch = unknown.Count > 0 || known.Length == 0 ? table.Unmatched(unknown) : "";
        string name = table.Source.Name;
        if (unknown.Count > 0)
        {
            table.Notes.Warnings.Add(
                $"'{name}' names {Words.Count(unknown.Count, "id")} that the contacts lack. {mismatch}"
            );
        }

        return new IdListFile(name, known, table.Notes, mismatch);
    }

    private static IEnumerable<string> Cells(NodeTable table, ReadOptions options)
    {
        List<TextRow> rows = table.Rows.FindAll(row => !row.IsMarked || table.NodeOf(row[0]) >= 0);
        int header = table.Source.AlwaysHasHeader ? 0 : FindHeader(table, rows);
        var found = new NodeHeader(header < 0 ? null : rows[header].Cells, rows[(header + 1)..]);
        found.Data.RemoveAll(row => row.Cells.AsSpan().SequenceEqual(found.Names));
        string? given = options.ListId ?? (found.HasColumns(options.Id) ? options.Id : null);
        if (found.Data.Count == 0 || (header < 0 && given is null && IsWrappedList(table, rows)))
        {
            return found.Data.SelectMany(row => row.Cells);
        }

        found = found.WithJoined(table, Setting.ListId, given);
        ColumnChooser chooser = found.Chooser(table);
        InputColumn? column = chooser.Given(Setting.ListId, given)
            ?? IdColumn.Choose(table, found.Data, chooser, Setting.ListId);
        if (chooser.Questions.Count > 0)
        {
            chooser.Add($"A name given to {Setting.Id} serves for lists too.");
        }

        chooser.Finish();
        if (chooser.Columns.Count > 1)
        {
            table.Notes.Account.Add($"Read ids from {table.Source.Name}: column {column!.Label}.");
            WarnOfUnusedIds(table, found.Data, chooser, column);
        }

        return found.Data.Select(row => row[column!.Index]);
    }

    // Anything else above the first known id is reported as an unknown id, so that none is lost in silence.
    private static int FindHeader(NodeTable table, List<TextRow> rows)
    {
        bool IsHeader(TextRow row)
        {
            bool hasNumberedCell = row.Cells.Any(cell => cell is [.., >= '0' and <= '9'] and not "Unnamed: 0");
            bool namesIds = row.Cells.Any(cell => ColumnNames.IsNodeWord(cell) || cell == "x");
            return !table.HasNode(row) && !hasNumberedCell && (namesIds || rows[^1].Cells.Any(CellText.HasDigit));
        }

        int above = Math.Min(rows.Count, Math.Max(1, rows.FindIndex(table.HasNode)));
        return rows[..above].FindLastIndex(IsHeader);
    }

    /// <summary>Whether ids fill the rows, as opposed to standing in one column of a table.</summary>
    private static bool IsWrappedList(NodeTable table, List<TextRow> rows)
    {
        // Counts beside numeric ids are ids by chance, so for numbers the rows have to be uneven too.
        List<string> later =
        [
            .. rows.Take(MostRowsSeen).SelectMany(row => row.Cells.Skip(1)).Where(cell => cell.Length > 0),
        ];
        bool areIds = 2 * later.Count(cell => table.NodeOf(cell) >= 0) > later.Count;
        bool areUneven = rows.Exists(row => row.Cells.Length != rows[0].Cells.Length);
        return rows.Count == 1 || (areIds && (areUneven || !later.TrueForAll(NumberText.IsNumber)));
    }

    private static void WarnOfUnusedIds(NodeTable table, List<TextRow> data, ColumnChooser chooser, InputColumn used)
    {
        HashSet<string> ids = [.. data.Select(row => row[used.Index])];
        foreach (InputColumn other in chooser.Free.Where(column => !column.HoldsNumbers))
        {
            if (other.Values.FindAll(cell => table.NodeOf(cell) >= 0 && !ids.Contains(cell)) is [_, ..] unused)
            {
                List<string> lines = chooser.HasHeader ? table.Notes.Account : table.Notes.Warnings;
                lines.Add(
                    $"Not used in '{table.Source.Name}': column {other.Label}, which holds ids too, such as "
                        + $"{CellText.Examples(unused.Distinct())}. To use them all, put one id on each line."
                );
            }
        }
    }
}
