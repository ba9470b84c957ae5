namespace Forewarn.Reports;

/// <summary>The bounds of a map that shows all places undistorted, and a thinned set of them as its backdrop.</summary>
internal sealed class MapFrame
{
    private const int Cells = 64;
    private const double Margin = 1.06;
    private const double LeastHalfDegrees = 0.03;
    private const double LeastHalfMetres = 10;
    private const double LeastShrinkage = 0.05;

    // Set only when the places lie on both sides of 180 degrees.
    private readonly double? middleLongitude;

    private MapFrame((double X, double Y)[] places, bool degrees, double aspect)
    {
        if (degrees && places.Max(place => place.X) - places.Min(place => place.X) > Longitudes.FullTurn / 2)
        {
            middleLongitude = Longitudes.Middle(places.Select(place => place.X));
        }

        (double X, double Y)[] points = Array.ConvertAll(places, Unwrapped);
        double west = points.Min(point => point.X);
        double east = points.Max(point => point.X);
        double south = points.Min(point => point.Y);
        double north = points.Max(point => point.Y);

        // A degree of longitude shrinks towards the poles.
        double middleY = (south + north) / 2;
        double shrinkage = degrees ? Math.Max(LeastShrinkage, Math.Cos(double.DegreesToRadians(middleY))) : 1;
        double stretch = aspect / shrinkage;
        double height = Margin * Math.Max(north - south, (east - west) / stretch);
        double halfHeight = Math.Max(height / 2, degrees ? LeastHalfDegrees : LeastHalfMetres);
        West = ((west + east) / 2) - (halfHeight * stretch);
        East = ((west + east) / 2) + (halfHeight * stretch);
        South = middleY - halfHeight;
        North = middleY + halfHeight;
        Thin(points);
    }

    public double West { get; }

    /// <summary>It passes 180 degrees when the places do.</summary>
    public double East { get; }

    public double South { get; }

    public double North { get; }

    /// <summary>One place from each occupied cell of a grid, which is enough to show a country's outline.</summary>
    public List<Mark> Backdrop { get; } = [];

    /// <summary>A frame of this width over height on the ground, or null when no node has a place.</summary>
    public static MapFrame? Around((double X, double Y)?[] places, bool degrees, double aspect)
    {
        (double X, double Y)[] known = [.. places.Where(place => place is not null).Select(place => place!.Value)];
        if (known.Length == 0)
        {
            return null;
        }

        var frame = new MapFrame(known, degrees, aspect);
        return double.IsFinite(frame.East - frame.West) ? frame : null;
    }

    public Mark MarkAt((double X, double Y) place)
    {
        var (x, y) = Unwrapped(place);
        return new(x, y);
    }

    private static int Cell(double value, double low, double high) =>
        Math.Clamp((int)(Cells * (value - low) / (high - low)), 0, Cells - 1);

    private (double X, double Y) Unwrapped((double X, double Y) place) =>
        middleLongitude is double middle ? (Longitudes.Near(place.X, middle), place.Y) : place;

    private void Thin((double X, double Y)[] points)
    {
        var taken = new bool[Cells, Cells];
        foreach (var (x, y) in points)
        {
            int column = Cell(x, West, East);
            int row = Cell(y, South, North);
            if (!taken[column, row])
            {
                Backdrop.Add(new(x, y));
                taken[column, row] = true;
            }
        }
    }
}
