using System.Text;

namespace Forewarn.Serving;

/// <summary>
/// The standing entries as the case list that an investigation reads. Each state of the log has its own file, so the
/// command in a report that was handed out still repeats that report.
/// </summary>
internal static class EntryTable
{
    /// <returns>The file's path.</returns>
    public static string Write(string folder, int logLines, IEnumerable<Entry> entries)
    {
        var text = new StringBuilder("node,date,result,infected_since,isolated\n");
        foreach (Entry entry in entries)
        {
            string result = entry.Result == Finding.Positive ? "positive" : "negative";
            text.AppendJoin(',', Cell(entry.Node), entry.Date, result, entry.InfectedSince, entry.Isolated);
            text.Append('\n');
        }

        string path = Path.Combine(folder, Invariant($"cases-{logLines}.csv"));
        byte[] content = Encoding.UTF8.GetBytes(text.ToString());

        // A case on a full disk still opens.
        if (!File.Exists(path) || !File.ReadAllBytes(path).SequenceEqual(content))
        {
            Disk.Replace(path, content);
        }

        return path;
    }

    // As in every table of ours, an apostrophe keeps a spreadsheet from running an id as a formula.
    private static string Cell(string id)
    {
        string guarded = id is ['=' or '+' or '-' or '@', ..] ? "'" + id : id;
        return $"\"{guarded.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
