namespace Forewarn.Files;

/// <summary>How to read a list of cases. What is left out is detected. A column is a name or a number from 1.</summary>
public sealed record CaseColumns
{
    /// <summary>The settings that <see cref="With"/> takes.</summary>
    public static IReadOnlyList<Setting> Settings { get; } =
    [
        Setting.CaseNode,
        Setting.CaseDate,
        Setting.CaseResult,
        Setting.Positive,
        Setting.Negative,
        Setting.CaseSuspected,
        Setting.CaseIsolated,
        Setting.CaseRemoved,
        Setting.CaseCleaned,
        Setting.CaseWhere,
        Setting.BlankId,
        Setting.TrustDate,
    ];

    /// <summary>The column that holds the id of the node.</summary>
    public string? Node { get; init; }

    /// <summary>The column that holds the date that counts.</summary>
    public string? Date { get; init; }

    /// <summary>The column that holds the result, or <c>none</c> when every row is a positive.</summary>
    public string? Result { get; init; }

    /// <summary>The results that mean positive, beside the usual words, or a threshold such as <c>&lt;35</c>.</summary>
    public IReadOnlyList<string> Positive { get; init; } = [];

    /// <summary>
    /// The results that mean negative. Once both lists have values, an unknown result is no evidence.
    /// </summary>
    public IReadOnlyList<string> Negative { get; init; } = [];

    /// <summary>The column that says when signs were reported, or <c>none</c>.</summary>
    public string? Suspected { get; init; }

    /// <summary>The column that says from when the node infects nobody, or <c>none</c>.</summary>
    public string? Isolated { get; init; }

    /// <summary>The column that says when the node was culled, or <c>none</c>.</summary>
    public string? Removed { get; init; }

    /// <summary>The column that says when preliminary cleaning and disinfection ended, or <c>none</c>.</summary>
    public string? Cleaned { get; init; }

    /// <summary>Conditions on the rows that count, as in <see cref="ReadOptions.Where"/>.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>
    /// Whose a row without an id is, in any list: <c>above</c> for the holding above it, or <c>skip</c> for nobody's.
    /// </summary>
    public string? BlankId { get; init; }

    /// <summary>Dates that are right, in any list, though they lie far from the others or in the future.</summary>
    public IReadOnlyList<string> TrustedDates { get; init; } = [];

    /// <summary>A copy with one setting changed. A value is added to a list, and null clears the setting.</summary>
    /// <exception cref="ArgumentException">The setting is none of <see cref="Settings"/>.</exception>
    public CaseColumns With(Setting setting, string? value) =>
        setting.Name switch
        {
            "case-node" => this with { Node = value },
            "case-date" => this with { Date = value },
            "case-result" => this with { Result = value },
            "case-suspected" => this with { Suspected = value },
            "case-isolated" => this with { Isolated = value },
            "case-removed" => this with { Removed = value },
            "case-cleaned" => this with { Cleaned = value },
            "case-where" => this with { Where = value is null ? [] : [.. Where, value] },
            "blank-id" => this with { BlankId = value },
            "trust-date" => this with { TrustedDates = value is null ? [] : [.. TrustedDates, value] },
            "positive" => this with { Positive = value is null ? [] : [.. Positive, value] },
            "negative" => this with { Negative = value is null ? [] : [.. Negative, value] },
            _ => throw new ArgumentException($"'{setting.Name}' is no setting of a case list.", nameof(setting)),
        };
}
