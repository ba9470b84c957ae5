namespace Forewarn.Files;

/// <summary>The nodes that a file of ids names.</summary>
/// <param name="Name">What messages call the file.</param>
/// <param name="Ids">The ids that are in the contacts.</param>
/// <param name="Warnings">What looks wrong, including ids that are not.</param>
/// <param name="Mismatch">How the file's other ids compare with the contacts'.</param>
internal sealed record IdListFile(string Name, string[] Ids, List<string> Warnings, string Mismatch)
{
    /// <summary>Reads one id on each line, a single row of ids, or the id column of a table, with or without a header.</summary>
    public static IdListFile Read(string path, NodeIds nodes, ReadOptions options, Work work)
    {
        NodeTable table = NodeTable.Read(path, nodes, options, work);
        List<TextRow> rows = table.Rows.FindAll(row => !row.IsMarked || table.NodeOf(row[0]) >= 0);
        bool HasNode(TextRow row) => row.Cells.Any(cell => table.NodeOf(cell) >= 0);
        int header = rows.FindLastIndex(Math.Min(rows.Count, Math.Max(1, rows.FindIndex(HasNode))) - 1, row =>
            !HasNode(row) && IsHeader(row, rows)
        );
        IEnumerable<string> cells = rows is [TextRow only] && header < 0 ? only.Cells : Column(table, rows, header);

        ILookup<bool, string> known = cells
            .Where(cell => !CellText.IsMissing(cell))
            .Distinct()
            .ToLookup(cell => table.NodeOf(cell) >= 0);
        List<string> unknown = [.. known[false]],
            warnings = [.. table.Warnings];
        string mismatch = unknown.Count > 0 || !known[true].Any() ? table.Unmatched(unknown) : "";
        if (unknown.Count > 0)
        {
            warnings.Add(
                $"'{table.Source.Name}' names {Words.Count(unknown.Count, "id")} that the contacts lack. {mismatch}"
            );
        }

        return new IdListFile(
            table.Source.Name,
            [.. known[true].Select(cell => nodes[table.NodeOf(cell)]).Distinct()],
            warnings,
            mismatch
        );
    }

    private static IEnumerable<string> Column(NodeTable table, List<TextRow> rows, int header)
    {
        int column = table.IdColumn(header < 0 ? null : rows[header]);
        return rows.Skip(header + 1)
            .Select(row => row[column])
            .Where(cell => header < 0 || cell != rows[header][column]);
    }

    // Anything else above the first known id is reported as an unknown id, so that none is lost in silence.
    private static bool IsHeader(TextRow row, List<TextRow> rows) =>
        !row.Cells.Any(cell => cell.Length > 0 && char.IsAsciiDigit(cell[^1]) && cell != "Unnamed: 0")
        && (
            row.Cells.Any(cell => ColumnNames.IsNodeWord(cell) || cell == "x")
            || rows[^1].Cells.Any(cell => cell.Any(char.IsAsciiDigit))
        );
}
