namespace Forewarn.Files;

/// <summary>
/// How to read the lists of culls and of stock periods. What is left out is detected. A column is a name or a number
/// from 1.
/// </summary>
public sealed record StockColumns
{
    /// <summary>The settings that <see cref="With"/> takes.</summary>
    public static IReadOnlyList<Setting> Settings { get; } =
    [
        Setting.CullNode,
        Setting.CullDate,
        Setting.CullCleaned,
        Setting.CullWhere,
        Setting.StockNode,
        Setting.StockFrom,
        Setting.StockTo,
        Setting.StockWhere,
    ];

    /// <summary>The column of ids in the culls.</summary>
    public string? CullNode { get; init; }

    /// <summary>The column that holds the date of the cull.</summary>
    public string? CullDate { get; init; }

    /// <summary>The column of the culls that holds the date of cleaning, or <c>none</c>.</summary>
    public string? CullCleaned { get; init; }

    /// <summary>Conditions on the culls that count, as in <see cref="ReadOptions.Where"/>.</summary>
    public IReadOnlyList<string> CullWhere { get; init; } = [];

    /// <summary>The column of ids in the stock periods.</summary>
    public string? StockNode { get; init; }

    /// <summary>The column that holds the first day with animals, or <c>none</c>.</summary>
    public string? StockFrom { get; init; }

    /// <summary>The column that holds the last day with animals, or <c>none</c>.</summary>
    public string? StockTo { get; init; }

    /// <summary>Conditions on the stock periods that count.</summary>
    public IReadOnlyList<string> StockWhere { get; init; } = [];

    /// <summary>A copy with one setting changed. A value is added to a list, and null clears the setting.</summary>
    /// <exception cref="ArgumentException">The setting is none of <see cref="Settings"/>.</exception>
    public StockColumns With(Setting setting, string? value) =>
        setting.Name switch
        {
            "cull-node" => this with { CullNode = value },
            "cull-date" => this with { CullDate = value },
            "cull-cleaned" => this with { CullCleaned = value },
            "stock-node" => this with { StockNode = value },
            "stock-from" => this with { StockFrom = value },
            "stock-to" => this with { StockTo = value },
            "cull-where" => this with { CullWhere = value is null ? [] : [.. CullWhere, value] },
            "stock-where" => this with { StockWhere = value is null ? [] : [.. StockWhere, value] },
            _ => throw new ArgumentException($"'{setting.Name}' is no setting of culls or stock.", nameof(setting)),
        };
}
