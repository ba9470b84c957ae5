namespace Forewarn.Files;

/// <summary>How to read contact files. What is left null is detected. A column is a header name or a number from 1.</summary>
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

    /// <summary>What parts the columns of a text file: comma, semicolon, tab, bar, space, or the character itself.</summary>
    public string? Delimiter { get; init; }

    /// <summary>The encoding of text files that have no byte-order mark, such as <c>windows-1250</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary><c>dmy</c>, <c>mdy</c>, <c>ymd</c>, a pattern such as <c>dd/MM/yyyy</c>, <c>number</c>, <c>unix</c>, <c>unix-ms</c> or <c>excel</c>.</summary>
    public string? DateFormat { get; init; }

    /// <summary>The decimal mark of weights and numeric times: <c>point</c> or <c>comma</c>.</summary>
    public string? DecimalMark { get; init; }

    /// <summary>The sheet of a workbook: its name, or a number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>Whether a row of the wrong length, or with a bad time or weight, is counted and left out. Otherwise it is an error.</summary>
    public bool SkipBadRows { get; init; }

    /// <summary>The most threads to use. When null, all cores are used.</summary>
    public int? Threads { get; init; }

    /// <summary>Whether the window has no unit, in which case numbers are never taken for dates.</summary>
    internal bool WindowIsNumber { get; init; }

    /// <summary>What the path <c>-</c> reads, when it is not the process's own standard input.</summary>
    internal Stream? StandardInput { get; init; }

    /// <summary>The smallest part of a file that is worth a thread.</summary>
    internal int LeastPartBytes { get; init; } = 4 << 20;

    /// <summary>The settings that <see cref="With"/> takes.</summary>
    internal static IReadOnlyList<Setting> Settings { get; } =
    [
        Setting.Source,
        Setting.Target,
        Setting.Time,
        Setting.Weight,
        Setting.Delimiter,
        Setting.Encoding,
        Setting.DateFormat,
        Setting.Decimal,
        Setting.Sheet,
        Setting.SkipBadRows,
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
            "delimiter" => this with { Delimiter = value },
            "encoding" => this with { Encoding = value },
            "date-format" => this with { DateFormat = value },
            "decimal" => this with { DecimalMark = value },
            "sheet" => this with { Sheet = value },
            "skip-bad-rows" => this with { SkipBadRows = IsOn(setting, value) },
            _ => throw new ArgumentException($"'{setting.Name}' is no setting of how files are read.", nameof(setting)),
        };

    /// <summary>Finds a typing slip before a large file is read.</summary>
    internal void Check()
    {
        TimeFormats.Parse(DateFormat);
        NumberColumnReader.ParseMark(DecimalMark);
    }
}
