namespace Forewarn;

/// <summary>What the user's attributes table says about the nodes of a contact log.</summary>
internal sealed class NodeAttributes
{
    public static NodeAttributes None { get; } = new();

    /// <summary>
    /// The columns other than the id, in the file's order. Values are indexed by node, and null where missing.
    /// </summary>
    public IReadOnlyList<(string Name, string?[] Values)> Columns { get; init; } = [];

    /// <summary>The values of the column recognised as the kind of node, if there is one.</summary>
    public string?[]? Types { get; init; }

    /// <summary>The values of the column recognised as the region, if there is one.</summary>
    public string?[]? Regions { get; init; }

    /// <summary>Each node's place, if the table has coordinates: X is the longitude or easting.</summary>
    public (double X, double Y)?[]? Places { get; init; }

    /// <summary>The values of the coordinate columns that hold only numbers, spelled with a decimal point.</summary>
    public IReadOnlyList<string?[]> Numeric { get; init; } = [];

    /// <summary>
    /// Whether <see cref="Places"/> are degrees of longitude and latitude, as opposed to a projected grid.
    /// </summary>
    public bool PlacesAreDegrees { get; init; }

    /// <summary>For places on a grid from which distances are measured, what is known of it.</summary>
    public Grid? Grid { get; init; }
}
