namespace Forewarn.Files;

/// <summary>How to read contact files. What is left null is detected. A column is a header name or a number from 1.</summary>
public sealed record ReadOptions
{
    /// <summary>The column that holds where a contact comes from.</summary>
    public string? Source { get; init; }

    /// <summary>The column that holds where a contact goes to.</summary>
    public string? Target { get; init; }

    /// <summary>The column that holds the date or time.</summary>
    public string? Time { get; init; }

    /// <summary>The column that holds weights. They are used only when this is set.</summary>
    public string? Weight { get; init; }
}
