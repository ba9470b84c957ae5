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
    public const string Undirected = "undirected";
    public const string UsualVisitsPerDay = "10";

    /// <summary>Begins the name of a setting that the page lacks.</summary>
    public const string Lacking = "the command line's --";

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
        ["positive"] = ("Words for positive", "One on each line, or a threshold such as <35"),
        ["negative"] = ("Words for negative", "One on each line"),
        ["case-suspected"] = ("Suspicion date column", "Or none"),
        ["case-isolated"] = ("Quarantine date column", "Or none"),
        ["case-removed"] = ("Cull date column", "Or none"),
        ["case-cleaned"] = ("Cleaning date column", "Or none"),
        ["cull-node"] = ("Holding column", Column),
        ["cull-date"] = ("Cull date column", Column),
        ["cull-cleaned"] = ("Cleaning date column", "Or none"),
        ["stock-node"] = ("Holding column", Column),
        ["stock-from"] = ("First day column", "Or none"),
        ["stock-to"] = ("Last day column", "Or none"),
        ["case-where"] = ("Only rows where", "Such as disease=ASF. One on each line."),
        ["cull-where"] = ("Only rows where", "Such as status=done. One on each line."),
        ["stock-where"] = ("Only rows where", "Such as species=pigs. One on each line."),
        ["blank-id"] = ("Rows without an id", "above, if they belong to the holding above, or skip"),
        ["trust-date"] = ("Dates that are right", "Though they lie far from the others. One on each line."),
        ["grid-unit"] = ("Unit of the coordinates", "m or km, when they are not degrees"),
        ["size"] = ("Size column", "The column of the holdings that has their animals or capacity"),
        ["culls"] = ("Culls", ""),
        ["stocked"] = ("Stock periods", ""),
        ["disease"] = ("Disease", ""),
        ["today"] = ("Today", "Such as 2025-03-14. Unless given, the date of the latest entry."),
        ["lookback"] = ("Look back", "How long before the first case it may have begun, such as 28d"),
        ["horizon"] = ("Look ahead", "Unless given, 14d"),
        ["zones"] = ("Zones", "In km, such as 3,10"),
        ["standstill"] = ("Standstill from", "The date on which movements were stopped"),
        ["complete-until"] = ("Records complete until", "Later movements are partly missing. Detected unless given."),
        ["transmission"] = ("Transmission", "The chance for each movement, from 0 to 1. Learned unless given."),
        ["sensitivity"] = ("Test sensitivity", "Unless given, 0.9"),
        ["effort"] = ("Effort", "Unless given, 1. More is slower and more precise."),
        ["crs"] = ("Coordinate system", "For a grid, such as EPSG:27700"),
        ["visits-per-day"] = ("Visits a day", $"For all teams together. Unless given, {UsualVisitsPerDay}."),
        ["teams"] = ("Teams", "Unless given, 1"),
        ["days"] = ("Days", "From tomorrow. Unless given, 3."),
        ["goal"] = ("Goal", "control (the usual) prevents spread, find finds infections, clear lifts zones"),
        ["zone-days"] = ("Days until lifting", "From cleaning, such as 15,30. Unless given, the disease's."),
        ["zone-sample"] = ("Share of a zone to visit", "Where a sample will do. Unless given, 0.1."),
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

    private static readonly string[] OfHoldings = ["id", "type", "region", "x", "y", "grid-unit"];
    private static readonly string[] OfEveryTable = ["encoding", "skip-bad-rows"];
    private static readonly string[] OfEveryList = ["blank-id", "trust-date", "date-format"];
    private static readonly string[] OfReading = [.. NamesOf(ContactSource.Settings).Except(FileSettings)];

    private static readonly Field[] OfCase =
    [
        .. Of(SettingGroup.Reading, OfReading),
        .. Of(SettingGroup.Model, "disease", "today", "standstill", "lookback", "horizon", "zones", "size"),
        .. Of(SettingGroup.Model, "complete-until", "transmission", "sensitivity"),
        .. Of(SettingGroup.Model, "effort", "crs", "trust-date"),
        .. Of(SettingGroup.Forecast, "window", "start", "end"),
        .. Of(SettingGroup.Plan, "visits-per-day", "teams", "days", "goal", "zone-days", "zone-sample"),
    ];

    private static readonly Dictionary<FileRole, Field[]> OfFile = Enum.GetValues<FileRole>()
        .ToDictionary(role => role, role => Of(SettingGroup.Import, NamesOf(role)).ToArray());

    /// <summary>Those of the case, and of the file that waits.</summary>
    public static IEnumerable<Field> All(CaseSetup setup) =>
        OfCase.Concat(OfFile[setup.NextWaiting()?.Role ?? FileRole.Cases]);

    public static Field? Find(CaseSetup setup, SettingGroup group, string name) =>
        All(setup).FirstOrDefault(field => field.Group == group && field.Name == name);

    public static Field? Find(FileRole role, string name) => Array.Find(OfFile[role], field => field.Name == name);

    public static ForewarnException Unknown(string name) => new($"There is no setting '{name}'. Reload the page.");

    /// <summary>What messages call a setting.</summary>
    public static string NameOf(Setting setting) =>
        Wording.ContainsKey(setting.Name) || OfFile.Keys.Any(role => Find(role, setting.Name) is not null)
            ? $"“{WordingOf(setting.Name).Label}”"
            : Lacking + setting.Name;

    /// <summary>The kind of file that a setting for reading is about.</summary>
    public static FileRole OwnerOf(string name) =>
        name switch
        {
            "list-id" => FileRole.Excluded,
            _ => OfHoldings.Contains(name) ? FileRole.Holdings : FileRole.Movements,
        };

    /// <summary>For a setting that names a column, the file that has it.</summary>
    public static FileRole? FileOfColumn(string name) =>
        name.Split('-')[0] switch
        {
            _ when !WordingOf(name).Label.EndsWith("column", StringComparison.Ordinal) => null,
            "case" => FileRole.Cases,
            "cull" => FileRole.Culls,
            "stock" => FileRole.Stocked,
            "size" => FileRole.Holdings,
            _ => OwnerOf(name),
        };

    public static FieldKind KindOf(string name) =>
        name switch
        {
            Undirected or "skip-bad-rows" => FieldKind.Switch,
            "positive" or "negative" or "where" or "missing-id" or "trust-date" => FieldKind.Lines,
            "case-where" or "cull-where" or "stock-where" => FieldKind.Lines,
            "disease" => FieldKind.Elsewhere,
            _ => FieldKind.Text,
        };

    /// <summary>A setting as the options of a command.</summary>
    public static string[] Words(string name, string? value) =>
        value switch
        {
            null => [],
            _ when KindOf(name) == FieldKind.Switch => [$"--{name}"],
            _ => [$"--{name}", value],
        };

    private static IEnumerable<string> NamesOf(IEnumerable<Setting> settings) =>
        settings.Select(setting => setting.Name);

    private static IEnumerable<string> NamesOf(FileRole role)
    {
        IEnumerable<string> OfStock(string start) =>
            NamesOf(StockColumns.Settings).Where(name => name.StartsWith(start, StringComparison.Ordinal));
        return role switch
        {
            FileRole.Boundaries => [],
            FileRole.Cases => [.. NamesOf(CaseColumns.Settings), "date-format", .. OfEveryTable],
            FileRole.Culls => [.. OfStock("cull-"), .. OfEveryList, .. OfEveryTable],
            FileRole.Stocked => [.. OfStock("stock-"), .. OfEveryList, .. OfEveryTable],
            _ => OfReading.Where(name => name != Undirected && OwnerOf(name) == role).Union(OfEveryTable),
        };
    }

    private static IEnumerable<Field> Of(SettingGroup group, params IEnumerable<string> names) =>
        names
            .Select(name => new Field(group, name, WordingOf(name).Label, WordingOf(name).Hint, KindOf(name)))
            .OrderBy(field => field.Kind == FieldKind.Switch);

    private static (string Label, string Hint) WordingOf(string name) =>
        Wording.GetValueOrDefault(name, (char.ToUpperInvariant(name[0]) + name[1..].Replace('-', ' '), ""));
}
