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
                .Where(file => file is "summary.json" or "risk.geojson" or "zones.geojson")
                .SelectMany(file => KeysOf(JsonNode.Parse(File.ReadAllText(Path.Combine(folder, file))), file + ":"))
                .Distinct(),
        ];

    // Whether these lists have items depends on the answer.
    private static bool MayBeEmpty(string path) =>
        path[(path.LastIndexOf('/') + 1)..] is "warnings" or "high_risks_outside_zones";

    /// <summary>The path of every key, alone and with the kind of its value.</summary>
    public static IEnumerable<string> KeysOf(JsonNode? node, string path)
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
            JsonArray items when !MayBeEmpty(path) => items.SelectMany(item => KeysOf(item, $"{path}[]")),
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

    /// <summary>Where the values are not kept: whether each column that has any holds numbers, dates or text.</summary>
    public Dictionary<string, string> Types { get; init; } = [];

    public static TableRecord Of(string file, bool withValues)
    {
        string header = File.ReadLines(file).First();
        if (!withValues)
        {
            return new(header, null, []) { Types = TypesIn(file) };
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
            return TypesIn(file)
                .Where(column => Types.GetValueOrDefault(column.Key, column.Value) != column.Value)
                .Select(column => $"{name} has {column.Value} in {column.Key}, not {Types[column.Key]}");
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

    private static Dictionary<string, string> TypesIn(string file) =>
        Csv.Read(file)
            .SelectMany(row => row)
            .Where(cell => cell.Value.Length > 0)
            .GroupBy(cell => cell.Key, cell => cell.Value)
            .ToDictionary(column => column.Key, TypeOf);

    private static string TypeOf(IEnumerable<string> cells)
    {
        if (cells.All(cell => double.TryParse(cell, CultureInfo.InvariantCulture, out _)))
        {
            return "numbers";
        }

        return cells.All(cell => DateTime.TryParse(cell, CultureInfo.InvariantCulture, out _)) ? "dates" : "text";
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
