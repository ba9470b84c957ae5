using System.Globalization;
using System.Text;

namespace Forewarn.Serving;

/// <summary>Entries as the case list that an investigation reads, and back.</summary>
internal static class EntryTable
{
    private static readonly (string Name, Func<Entry, string?> Cell)[] FurtherColumns =
    [
        ("infected_since", entry => entry.InfectedSince),
        ("isolated", entry => entry.Result == Finding.Quarantined ? entry.Date : entry.Isolated),
        ("removed", entry => entry.Result == Finding.Culled ? entry.Date : null),
        ("cleaned", entry => entry.Result == Finding.Cleaned ? entry.Date : null),
        ("sensitivity", entry => entry.Sensitivity?.ToString(CultureInfo.InvariantCulture)),
    ];

    /// <summary>
    /// Each state of the record has its own file, so the command in an earlier report still repeats it.
    /// </summary>
    /// <returns>The file's path.</returns>
    public static string Write(string folder, IReadOnlyList<Entry> entries)
    {
        var columns = FurtherColumns.Where(column => entries.Any(entry => column.Cell(entry) is not null)).ToArray();

        // The byte-order mark wins over an encoding that was named for the other files.
        var text = new StringBuilder("\uFEFF");
        text.AppendJoin(',', ["node", "date", "result", .. columns.Select(column => column.Name)]).Append('\n');
        foreach (Entry entry in entries)
        {
            string result = entry.IsTest() || entry.Result == Finding.Suspect ? NameOf(entry.Result) : "";
            string?[] cells = [Cell(entry.Node), entry.Date, result, .. columns.Select(column => column.Cell(entry))];
            text.AppendJoin(',', cells).Append('\n');
        }

        return Saving.Once(folder, "cases.csv", Encoding.UTF8.GetBytes(text.ToString()));
    }

    /// <summary>The facts of a list of cases or culls, without numbers.</summary>
    public static Entry[] Read(ResultTable facts)
    {
        Entry At(int row)
        {
            string? Text(string column) => facts.Cell(row, column)?.ToString();
            return new Entry(Text("node")!, Enum.Parse<Finding>(Text("kind")!, ignoreCase: true), Text("date")!)
            {
                InfectedSince = Text("infected_since"),
                Isolated = Text("isolated"),
                Sensitivity = (double?)facts.Cell(row, "sensitivity"),
            };
        }

        return [.. Enumerable.Range(0, facts.RowCount).Select(At)];
    }

    public static string NameOf(Finding finding) => finding.ToString().ToLowerInvariant();

    // As in every table of ours, an apostrophe keeps a spreadsheet from running an id as a formula.
    private static string Cell(string id)
    {
        string guarded = id is ['=' or '+' or '-' or '@', ..] ? "'" + id : id;
        return $"\"{guarded.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
