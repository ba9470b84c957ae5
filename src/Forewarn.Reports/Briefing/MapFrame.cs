namespace Forewarn.Reports;

/// <summary>The bounds of a map that shows all places undistorted, and a thinned set of them as its backdrop.</summary>
internal sealed class MapFrame
{
    private const int Cells = 64;

    private MapFrame(double x, double y, double halfWidth, double halfHeight) =>
        (West, East, South, North) = (x - halfWidth, x + halfWidth, y - halfHeight, y + halfHeight);

    public double West { get; }

    public double East { get; }

    public double South { get; }

    public double North { get; }

    /// <summary>One place from each occupied cell of a grid, which is enough to show a country's outline.</summary>
    public List<Mark> Backdrop { get; } = [];

    /// <summary>A frame whose width is <paramref name="aspect"/> times its height on the ground, or null when no node has a place.</summary>
    public static MapFrame? Around((double X, double Y)?[] places, bool degrees, double aspect)
    {
        double west = double.PositiveInfinity,
            east = double.NegativeInfinity,
            south = west,
            north = east;
        foreach (var place in places)
        {
            if (place is var (x, y))
            {
                (west, east, south, north) = (
                    Math.Min(west, x),
                    Math.Max(east, x),
                    Math.Min(south, y),
                    Math.Max(north, y)
                );
            }
        }

        if (!double.IsFinite(east - west) || !double.IsFinite(north - south))
        {
            return null;
        }

        // A degree of longitude shrinks towards the poles.
        double stretch = aspect / (degrees ? Math.Max(0.05, Math.Cos((south + north) * Math.PI / 360)) : 1);
        double halfHeight = Math.Max(0.53 * Math.Max(north - south, (east - west) / stretch), degrees ? 0.03 : 10);
        var frame = new MapFrame((west + east) / 2, (south + north) / 2, halfHeight * stretch, halfHeight);
        frame.Thin(places);
        return frame;
    }

    private void Thin((double X, double Y)?[] places)
    {
        var taken = new bool[Cells, Cells];
        foreach (var place in places)
        {
            if (place is var (x, y))
            {
                ref bool cell = ref taken[Cell(x, West, East), Cell(y, South, North)];
                if (!cell)
                {
                    Backdrop.Add(new(x, y));
                }

                cell = true;
            }
        }

        static int Cell(double value, double low, double high) =>
            Math.Clamp((int)(Cells * (value - low) / (high - low)), 0, Cells - 1);
    }
}
