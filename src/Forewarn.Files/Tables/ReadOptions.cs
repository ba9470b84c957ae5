namespace Forewarn.Files;

/// <summary>
/// How to read contact files, and the files about their nodes. What is left null is detected. A column is a header
/// name or a number from 1. An id or a time that stands in several columns is given as <c>a+b</c>.
/// </summary>
public sealed record ReadOptions
{
    /// <summary>The column that holds where a contact comes from.</summary>
    public string? Source { get; init; }

    /// <summary>The column that holds where a contact goes to.</summary>
    public string? Target { get; init; }

    /// <summary>The column that holds the date or time, or <c>none</c> to make each file one snapshot.</summary>
    public string? Time { get; init; }

    /// <summary>The column that holds weights. They are used only when this is set.</summary>
    public string? Weight { get; init; }

    /// <summary>When the rows are stays, arrivals or departures: the column of the animal or patient.</summary>
    public string? Subject { get; init; }

    /// <summary>
    /// The column of the place at which the <see cref="Subject"/> is. Each change of it is a contact.
    /// </summary>
    public string? Place { get; init; }

    /// <summary>The column that holds when a contact or a stay ends, or <c>none</c>.</summary>
    public string? Until { get; init; }

    /// <summary>
    /// Conditions on the rows that are used, each as <c>COLUMN=VALUE</c> or <c>COLUMN!=VALUE</c>. Values for one column
    /// are alternatives.
    /// </summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>Placeholders that stand for no node, such as <c>0</c>. Their rows are skipped.</summary>
    public IReadOnlyList<string> MissingIds { get; init; } = [];

    /// <summary>What parts the columns of text: comma, semicolon, tab, bar, space, or the character itself.</summary>
    public string? Delimiter { get; init; }

    /// <summary>The encoding of text files that have no byte-order mark, such as <c>windows-1250</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>
    /// <c>dmy</c>, <c>mdy</c>, <c>ymd</c>, a pattern such as <c>dd/MM/yyyy</c>, <c>week</c>, <c>number</c>,
    /// <c>unix</c>, <c>unix-ms</c> or <c>excel</c>.
    /// </summary>
    public string? DateFormat { get; init; }

    /// <summary>The decimal mark of weights and numeric times: <c>point</c> or <c>comma</c>.</summary>
    public string? DecimalMark { get; init; }

    /// <summary>The sheet of a workbook or the table of an R file: a name, a number from 1, or <c>all</c>.</summary>
    public string? Sheet { get; init; }

    /// <summary>
    /// Whether a row of the wrong length or with a bad value is counted and left out, or is an error.
    /// </summary>
    public bool SkipBadRows { get; init; }

    /// <summary>The column of ids in the attributes, and in a list of ids that has a column of that name.</summary>
    public string? Id { get; init; }

    /// <summary>The column of ids in a list, such as that of the nodes to exclude.</summary>
    public string? ListId { get; init; }

    /// <summary>The column of the attributes that holds the kind of node, or <c>none</c>.</summary>
    public string? Type { get; init; }

    /// <summary>The column of the attributes that holds the region, or <c>none</c>.</summary>
    public string? Region { get; init; }

    /// <summary>The column of the attributes that holds the longitude or easting, or <c>none</c>.</summary>
    public string? X { get; init; }

    /// <summary>The column of the attributes that holds the latitude or northing, or <c>none</c>.</summary>
    public string? Y { get; init; }

    /// <summary>The unit on the ground of coordinates that are not degrees: <c>m</c> or <c>km</c>.</summary>
    public string? GridUnit { get; init; }

    /// <summary>The most threads to use. When null, all cores are used.</summary>
    public int? Threads { get; init; }

    /// <summary>Whether the window has no unit, in which case numbers are never taken for dates.</summary>
    internal bool WindowIsNumber { get; init; }

    /// <summary>Whether times are used as dates if they can be, in which case Unix seconds are read as dates.</summary>
    internal bool WantsDates { get; init; }

    /// <summary>The columns of the attributes that could be their ids. They are read only if a header is open.</summary>
    internal Lazy<List<HashSet<string>>>? HoldingIds { get; init; }

    /// <summary>What the path <c>-</c> reads, when it is not the process's own standard input.</summary>
    internal Stream? StandardInput { get; init; }

    /// <summary>The smallest part of a file that is worth a thread.</summary>
    internal int LeastPartBytes { get; init; } = 4 << 20;

    /// <summary>The settings that <see cref="With"/> takes.</summary>
    internal static IReadOnlyList<Setting> Settings =>
        [
            Setting.Source,
            Setting.Target,
            Setting.Time,
            Setting.Weight,
            Setting.Subject,
            Setting.Place,
            Setting.Until,
            Setting.Where,
            Setting.MissingId,
            Setting.Delimiter,
            Setting.Encoding,
            Setting.DateFormat,
            Setting.Decimal,
            Setting.Sheet,
            Setting.SkipBadRows,
            Setting.Id,
            Setting.ListId,
            Setting.Type,
            Setting.Region,
            Setting.X,
            Setting.Y,
            Setting.GridUnit,
        ];

    /// <summary>Reads the value of a switch.</summary>
    internal static bool IsOn(Setting setting, string? value) =>
        bool.TryParse(value ?? bool.FalseString, out bool isOn)
            ? isOn
            : throw new ForewarnException($"{setting} takes true or false, not '{value}'.");

    internal ReadOptions With(Setting setting, string? value) =>
        setting.Name switch
        {
            "source" => this with { Source = value },
            "target" => this with { Target = value },
            "time" => this with { Time = value },
            "weight" => this with { Weight = value },
            "subject" => this with { Subject = value },
            "place" => this with { Place = value },
            "until" => this with { Until = value },
            "where" => this with { Where = value is null ? [] : [.. Where, value] },
            "missing-id" => this with { MissingIds = value is null ? [] : [.. MissingIds, value] },
            "delimiter" => this with { Delimiter = value },
            "encoding" => this with { Encoding = value },
            "date-format" => this with { DateFormat = value },
            "decimal" => this with { DecimalMark = value },
            "sheet" => this with { Sheet = value },
            "skip-bad-rows" => this with { SkipBadRows = IsOn(setting, value) },
            "id" => this with { Id = value },
            "list-id" => this with { ListId = value },
            "type" => this with { Type = value },
            "region" => this with { Region = value },
            "x" => this with { X = value },
            "y" => this with { Y = value },
            "grid-unit" => this with { GridUnit = value },
            _ => throw new ArgumentException($"'{setting.Name}' is no setting of how files are read.", nameof(setting)),
        };

    /// <summary>Finds a typing slip before a large file is read.</summary>
    internal void Check()
    {
        TimeFormats.Parse(DateFormat);
        NumberText.ParseMark(DecimalMark);
        if ((Subject ?? Place) is not null && (Source ?? Target) is not null)
        {
            throw new ForewarnException(
                $"A row is either a contact, with {Setting.Source} and {Setting.Target}, "
                    + $"or a stay, with {Setting.Subject} and {Setting.Place}. Give one of the two pairs."
            );
        }
    }
}
