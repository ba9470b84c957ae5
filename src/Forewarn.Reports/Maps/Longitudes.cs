namespace Forewarn.Reports;

/// <summary>Keeps places on both sides of 180 degrees next to each other.</summary>
internal static class Longitudes
{
    public const double FullTurn = 360;

    /// <summary>The middle of the shortest arc that holds all these longitudes, of which there must be one.</summary>
    public static double Middle(IEnumerable<double> longitudes)
    {
        double[] sorted = [.. longitudes.Select(longitude => Near(longitude, 0))];
        Array.Sort(sorted);

        // The arc is what the widest gap leaves of the circle.
        double west = sorted[0];
        double widestGap = sorted[0] + FullTurn - sorted[^1];
        for (int i = 1; i < sorted.Length; i++)
        {
            if (sorted[i] - sorted[i - 1] > widestGap)
            {
                widestGap = sorted[i] - sorted[i - 1];
                west = sorted[i];
            }
        }

        return west + ((FullTurn - widestGap) / 2);
    }

    /// <summary>The same meridian, spelled within half a turn of another.</summary>
    public static double Near(double longitude, double other) =>
        longitude - (FullTurn * Math.Round((longitude - other) / FullTurn));
}
