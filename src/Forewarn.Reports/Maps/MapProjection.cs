namespace Forewarn.Reports;

/// <summary>
/// Lays places on a plane, in whole steps east and north of their middle. Degrees go through Mercator's projection,
/// which keeps zones round at every latitude. A grid is a plane already.
/// </summary>
internal sealed class MapProjection
{
    public const double EarthRadiusMetres = 6_371_008.8;

    // Finer steps would only make the report larger.
    private const double UsualStepMetres = 10;
    private const double FewestStepsAcross = 5_000;
    private const double FinestStepMetres = 0.001;

    // Mercator's projection puts the poles infinitely far away.
    private const double HighestLatitude = 89;

    private readonly double middleLongitude;

    /// <summary>The projection for these places, of which there must be one.</summary>
    public MapProjection(IReadOnlyList<(double X, double Y)> places, bool areDegrees)
    {
        AreDegrees = areDegrees;
        middleLongitude = areDegrees ? Longitudes.Middle(places.Select(place => place.X)) : 0;

        (double X, double Y)[] metres = [.. places.Select(ToMetres)];
        double west = metres.Min(point => point.X);
        double south = metres.Min(point => point.Y);
        double width = metres.Max(point => point.X) - west;
        double height = metres.Max(point => point.Y) - south;
        Origin = (west + (width / 2), south + (height / 2));
        StepMetres = Math.Clamp(Math.Max(width, height) / FewestStepsAcross, FinestStepMetres, UsualStepMetres);
    }

    public bool AreDegrees { get; }

    /// <summary>The middle of the places, in metres on the plane.</summary>
    public (double X, double Y) Origin { get; }

    public double StepMetres { get; }

    public (long X, long Y) ToSteps((double X, double Y) place)
    {
        var (x, y) = ToMetres(place);
        return ((long)Math.Round((x - Origin.X) / StepMetres), (long)Math.Round((y - Origin.Y) / StepMetres));
    }

    /// <summary>Whether the way between two places leaves the plane at one side and comes back at the other.</summary>
    public bool CrossesEdge((double X, double Y) from, (double X, double Y) to) =>
        AreDegrees && Math.Abs(DegreesEast(from.X) - DegreesEast(to.X)) > Longitudes.FullTurn / 2;

    private double DegreesEast(double longitude) => Longitudes.Near(longitude, middleLongitude) - middleLongitude;

    private (double X, double Y) ToMetres((double X, double Y) place)
    {
        if (!AreDegrees)
        {
            return place;
        }

        double east = double.DegreesToRadians(DegreesEast(place.X));
        double latitude = double.DegreesToRadians(Math.Clamp(place.Y, -HighestLatitude, HighestLatitude));
        return (EarthRadiusMetres * east, EarthRadiusMetres * Math.Asinh(Math.Tan(latitude)));
    }
}
