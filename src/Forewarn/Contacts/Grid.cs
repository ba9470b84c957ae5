namespace Forewarn;

/// <summary>What is known of the grid that places are on, when they are not degrees.</summary>
internal sealed record Grid
{
    /// <summary>Its EPSG code, if the file names it.</summary>
    public int? Code { get; init; }

    /// <summary>What the file's numbers were multiplied by, so that places are in metres.</summary>
    public double MetresPerUnit { get; init; } = 1;

    /// <summary>Whether the user vouched for the unit.</summary>
    public bool IsVouchedFor { get; init; }

    /// <summary>The columns, when they are a mere x and y. Some grids call the northing x.</summary>
    public (string X, string Y)? BareAxes { get; init; }
}
