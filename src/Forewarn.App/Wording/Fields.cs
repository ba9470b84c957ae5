namespace Forewarn.Serving;

internal enum FieldKind
{
    Text,
    Switch,

    /// <summary>Takes several values, one on each line.</summary>
    Lines,

    /// <summary>Has a control of its own, outside its group's form.</summary>
    Elsewhere,
}

/// <summary>A setting as the page offers it.</summary>
internal sealed record Field(SettingGroup Group, string Name, string Label, string Hint, FieldKind Kind);

/// <summary>The settings that the page offers, and what it calls them.</summary>
internal static class Fields
{
    private const string Column = "Its heading, or its number from 1";

    private static readonly Dictionary<string, (string Label, string Hint)> Wording = new()
    {
        ["source"] = ("From column", Column),
        ["target"] = ("To column", Column),
        ["time"] = ("Date column", Column),
        ["weight"] = ("Animals column", "Unused unless you name it"),
        ["subject"] = ("Animal column", "Only when the rows are stays, not movements"),
        ["place"] = ("Place column", "Where that animal stayed"),
        ["until"] = ("End date column", "When a stay or a contact ends"),
        ["where"] = ("Only rows where", "Such as species=cattle. One on each line."),
        ["missing-id"] = ("Ids that mean unknown", "Such as 0. One on each line."),
        ["id"] = ("Holdings: id column", Column),
        ["type"] = ("Holdings: type column", "Or none"),
        ["region"] = ("Holdings: region column", "Or none"),
        ["x"] = ("Holdings: longitude column", "Or the easting, or none"),
        ["y"] = ("Holdings: latitude column", "Or the northing, or none"),
        ["list-id"] = ("Left-out holdings: id column", Column),
        ["date-format"] = ("Date format", "dmy, mdy, ymd, or a pattern such as dd/MM/yyyy"),
        ["delimiter"] = ("Separator", "comma, semicolon, tab, bar or space"),
        ["encoding"] = ("Text encoding", "Such as windows-1250"),
        ["decimal"] = ("Decimal mark", "point or comma"),
        ["sheet"] = ("Sheet", "Its name, or its number from 1"),
        ["skip-bad-rows"] = ("Skip rows that cannot be read", ""),
        ["undirected"] = ("Contacts pass infection both ways", ""),
        ["case-node"] = ("Holding column", Column),
        ["case-date"] = ("Test date column", Column),
        ["case-result"] = ("Result column", "Or none, when every row is a positive"),
        ["positive"] = ("Words for positive", "One on each line"),
        ["negative"] = ("Words for negative", "One on each line"),
        ["disease"] = ("Disease", ""),
        ["today"] = ("Today", "Such as 2025-03-14. Unless given, the date of the latest result."),
        ["lookback"] = ("Look back", "How long before the first case it may have begun, such as 28d"),
        ["horizon"] = ("Look ahead", "Unless given, 14d"),
        ["zones"] = ("Zones", "In km, such as 3,10"),
        ["standstill"] = ("Standstill from", "The date on which movements were stopped"),
        ["complete-until"] = ("Records complete until", "Later movements are partly missing. Detected unless given."),
        ["transmission"] = ("Transmission", "The chance for each movement, from 0 to 1. Learned unless given."),
        ["sensitivity"] = ("Test sensitivity", "Unless given, 0.9"),
        ["effort"] = ("Effort", "Unless given, 1. More is slower and more precise."),
        ["crs"] = ("Coordinate system", "For a grid, such as EPSG:27700"),
        ["window"] = ("Length of a period", "Such as 1y or 3mo. Chosen from the data unless given."),
        ["start"] = ("First date", "Earlier movements are left out"),
        ["end"] = ("Last date", "Movements from then on are left out"),
        ["attributes"] = ("Holdings", ""),
        ["exclude"] = ("Leave some holdings out", ""),
        ["boundaries"] = ("Draw borders on the map", ""),
        ["cases"] = ("Test results", ""),
        ["index-case"] = ("Holding", ""),
        ["out"] = ("case folder", ""),
        ["from"] = ("From", ""),
        ["to"] = ("To", ""),
    };

    // These name files, which only an upload may choose.
    private static readonly string[] FileSettings = ["attributes", "exclude"];

    public static IReadOnlyList<Field> All { get; } =
    [
        .. Of(SettingGroup.Reading, ContactSource.Settings.Select(setting => setting.Name).Except(FileSettings)),
        .. Of(SettingGroup.Import, CaseColumns.Settings.Select(setting => setting.Name)),
        .. Of(SettingGroup.Import, "date-format", "skip-bad-rows"),
        .. Of(SettingGroup.Model, "disease", "today", "standstill", "lookback", "horizon", "zones"),
        .. Of(SettingGroup.Model, "complete-until", "transmission", "sensitivity", "effort", "crs"),
        .. Of(SettingGroup.Forecast, "window", "start", "end"),
    ];

    public static Field? Find(SettingGroup group, string name) =>
        All.FirstOrDefault(field => field.Group == group && field.Name == name);

    /// <summary>What messages call a setting.</summary>
    public static string NameOf(Setting setting) => $"“{WordingOf(setting.Name).Label}”";

    /// <summary>For a setting that names a column, the file that has it.</summary>
    public static FileRole? FileOfColumn(string name) =>
        name switch
        {
            "source" or "target" or "time" or "weight" or "until" or "subject" or "place" => FileRole.Movements,
            "id" or "type" or "region" or "x" or "y" => FileRole.Holdings,
            "list-id" => FileRole.Excluded,
            "case-node" or "case-date" or "case-result" => FileRole.Cases,
            _ => null,
        };

    private static IEnumerable<Field> Of(SettingGroup group, params IEnumerable<string> names) =>
        names
            .Select(name => new Field(group, name, WordingOf(name).Label, WordingOf(name).Hint, KindOf(name)))
            .OrderBy(field => field.Kind == FieldKind.Switch);

    private static (string Label, string Hint) WordingOf(string name) =>
        Wording.GetValueOrDefault(name, (char.ToUpperInvariant(name[0]) + name[1..].Replace('-', ' '), ""));

    private static FieldKind KindOf(string name) =>
        name switch
        {
            "undirected" or "skip-bad-rows" => FieldKind.Switch,
            "positive" or "negative" or "where" or "missing-id" => FieldKind.Lines,
            "disease" => FieldKind.Elsewhere,
            _ => FieldKind.Text,
        };
}
