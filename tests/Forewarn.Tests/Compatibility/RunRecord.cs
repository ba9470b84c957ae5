using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Forewarn.Tests;

/// <summary>What a script can rely on in a folder of results.</summary>
/// <param name="Files">The files, with / after a subfolder.</param>
/// <param name="Keys">Every key of the JSON files that a script reads, with the kind of its value.</param>
/// <param name="Tables">The CSV files by name.</param>
internal sealed record RunRecord(string[] Files, string[] Keys, Dictionary<string, TableRecord> Tables)
{
    public static RunRecord Of(string folder, bool withValues)
    {
        string[] files = FilesIn(folder);
        Dictionary<string, TableRecord> tables = [];
        foreach (string file in files.Where(file => file.EndsWith(".csv", StringComparison.Ordinal)))
        {
            // The numbers of a figure follow from the tables, and from how it is drawn.
            bool isFigure = file.StartsWith("figures/", StringComparison.Ordinal);
            tables[file] = TableRecord.Of(Path.Combine(folder, file), withValues && !isFigure);
        }

        return new(files, KeysIn(folder), tables);
    }

    /// <summary>What the folder lacks or has changed. Additions are no difference.</summary>
    public List<string> DifferencesIn(string folder)
    {
        string[] files = FilesIn(folder);
        return
        [
            .. Files.Except(files).Select(file => $"{file} is missing"),
            .. Keys.Except(KeysIn(folder)).Select(key => $"{key} is missing"),
            .. Tables.Keys.Intersect(files).SelectMany(file => Tables[file].DifferencesIn(Path.Combine(folder, file))),
        ];
    }

    private static string[] FilesIn(string folder) =>
        [
            .. Directory
                .GetFiles(folder, "*", SearchOption.AllDirectories)
                .Select(file => Path.GetRelativePath(folder, file).Replace('\\', '/'))
                .Order(StringComparer.Ordinal),
        ];

    private static string[] KeysIn(string folder) =>
        [
            .. FilesIn(folder)
                .Where(file => file is "summary.json" or "risk.geojson")
                .SelectMany(file => KeysOf(JsonNode.Parse(File.ReadAllText(Path.Combine(folder, file))), file + ":"))
                .Distinct(),
        ];

    private static IEnumerable<string> KeysOf(JsonNode? node, string path)
    {
        string kind = node?.GetValueKind() switch
        {
            // A null may give way to a value, such as one that is now chosen from the data.
            null => "",
            JsonValueKind.True or JsonValueKind.False => " Boolean",
            JsonValueKind other => $" {other}",
        };
        IEnumerable<string> inner = node switch
        {
            JsonObject members => members.SelectMany(member => KeysOf(member.Value, $"{path}/{member.Key}")),
            JsonArray items when !path.EndsWith("/warnings", StringComparison.Ordinal) => items.SelectMany(item =>
                KeysOf(item, $"{path}[]")
            ),
            _ => [],
        };
        return [path, path + kind, .. inner];
    }
}

/// <summary>A table's columns and, if it is deterministic, its length and rows evenly spaced through it.</summary>
internal sealed record TableRecord(string Header, int? RowCount, string[] Rows)
{
    private const int MostRows = 60;
    private const char Separator = '|';

    // Tables have twelve digits, of which the last may differ between processors.
    private const double Tolerance = 1e-10;

    private static readonly string[] WordedColumns = ["reason", "warnings"];

    public static TableRecord Of(string file, bool withValues)
    {
        string header = File.ReadLines(file).First();
        if (!withValues)
        {
            return new(header, null, []);
        }

        var rows = Csv.Read(file);
        string[] columns = ValueColumns(header);
        IEnumerable<string> lines = Sample(rows)
            .Select(row => string.Join(Separator, columns.Select(name => row[name])));
        return new(header, rows.Count, [.. lines]);
    }

    public IEnumerable<string> DifferencesIn(string file)
    {
        string name = Path.GetFileName(file);
        string header = File.ReadLines(file).First();
        if (!header.Split(',').Intersect(Header.Split(',')).SequenceEqual(Header.Split(',').Distinct()))
        {
            return [$"{name} has the columns {header}, not {Header}"];
        }

        if (RowCount is null)
        {
            return [];
        }

        var rows = Csv.Read(file);
        if (rows.Count != RowCount)
        {
            return [$"{name} has {rows.Count} rows, not {RowCount}"];
        }

        return from pair in Rows.Zip(Sample(rows))
            from cell in ValueColumns(Header).Zip(pair.First.Split(Separator))
            let now = pair.Second[cell.First]
            where !AreEqual(cell.Second, now)
            select $"{name} has {cell.First} '{now}', not '{cell.Second}', in the row {pair.First}";
    }

    private static string[] ValueColumns(string header) => [.. header.Split(',').Except(WordedColumns)];

    private static IEnumerable<T> Sample<T>(List<T> rows)
    {
        int stride = Math.Max(1, (int)Math.Round((double)rows.Count / MostRows));
        return rows.Where((_, row) => row % stride == 0);
    }

    private static bool AreEqual(string recorded, string now)
    {
        if (recorded == now)
        {
            return true;
        }

        return double.TryParse(recorded, CultureInfo.InvariantCulture, out double before)
            && double.TryParse(now, CultureInfo.InvariantCulture, out double after)
            && Math.Abs(after - before) <= Tolerance * Math.Max(1, Math.Abs(before));
    }
}
