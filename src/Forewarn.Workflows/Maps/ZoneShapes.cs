using Forewarn.Reports;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Precision;

namespace Forewarn.Workflows;

/// <summary>The area within a distance of any of some places.</summary>
internal static class ZoneShapes
{
    // The middle of a side then falls 0.1% short of the circle.
    private const int Corners = 72;

    // Near a pole a straight line in degrees is far from straight on the ground, so long sides are halved.
    private const double WidestSideDegrees = 1;
    private const int MostHalvings = 12;

    private const double FullTurn = Longitudes.FullTurn;
    private const double Pole = 90;

    // Both are about a centimetre.
    private static readonly PrecisionModel DegreePrecision = new(1e7);
    private static readonly PrecisionModel MetrePrecision = new(1e2);

    private static readonly GeometryFactory Shapes = new();

    /// <summary>Valid polygons that do not overlap. In degrees they are geodesic, and cut at 180 degrees.</summary>
    public static Polygon[] Around(IEnumerable<(double X, double Y)> places, double metres, bool areDegrees)
    {
        List<Geometry> discs = [];
        foreach ((double X, double Y) place in places.Distinct())
        {
            if (areDegrees)
            {
                discs.AddRange(CutAt180(GeodesicDisc(place, metres)));
            }
            else
            {
                discs.Add(FlatDisc(place, metres));
            }
        }

        if (discs.Count == 0)
        {
            return [];
        }

        Geometry union = OverlayNGRobust.Union(discs);
        return PolygonsOf(GeometryPrecisionReducer.Reduce(union, areDegrees ? DegreePrecision : MetrePrecision));
    }

    private static Polygon FlatDisc((double X, double Y) centre, double metres)
    {
        List<Coordinate> ring = [];
        for (int corner = 0; corner < Corners; corner++)
        {
            var (sin, cos) = Math.SinCos(Math.Tau * corner / Corners);
            ring.Add(new(centre.X + (metres * sin), centre.Y + (metres * cos)));
        }

        return Closed(ring);
    }

    /// <summary>A disc whose longitudes run on past 180 degrees, where they would otherwise jump.</summary>
    private static Geometry GeodesicDisc((double X, double Y) centre, double metres)
    {
        centre.X = Longitudes.Near(centre.X, 0);
        var (firstX, firstY) = Wgs84.Destination(centre, 0, metres);
        List<Coordinate> ring = [new(firstX, firstY)];

        void AddSide(double fromBearing, double toBearing, int halvings)
        {
            var (x, y) = Wgs84.Destination(centre, toBearing, metres);
            x = Longitudes.Near(x, ring[^1].X);
            if (Math.Abs(x - ring[^1].X) <= WidestSideDegrees || halvings == MostHalvings)
            {
                ring.Add(new(x, y));
                return;
            }

            double middle = (fromBearing + toBearing) / 2;
            AddSide(fromBearing, middle, halvings + 1);
            AddSide(middle, toBearing, halvings + 1);
        }

        for (int corner = 0; corner < Corners; corner++)
        {
            AddSide(FullTurn * corner / Corners, FullTurn * (corner + 1) / Corners, 0);
        }

        bool circlesPole = Math.Abs(ring[^1].X - firstX) > FullTurn / 2;
        ring.RemoveAt(ring.Count - 1);
        if (circlesPole)
        {
            double lastX = Longitudes.Near(firstX, ring[^1].X);
            double pole = Math.CopySign(Pole, centre.Y);
            ring.AddRange(new Coordinate(lastX, firstY), new Coordinate(lastX, pole), new Coordinate(firstX, pole));
        }

        Polygon disc = Closed(ring);
        return disc.IsValid ? disc : GeometryFixer.Fix(disc);
    }

    private static IEnumerable<Geometry> CutAt180(Geometry disc)
    {
        var world = new Envelope(-FullTurn / 2, FullTurn / 2, -Pole, Pole);
        if (world.Contains(disc.EnvelopeInternal))
        {
            return [disc];
        }

        int[] turns = [-2, -1, 0, 1, 2];
        return turns
            .Select(turn => AffineTransformation.TranslationInstance(turn * FullTurn, 0).Transform(disc))
            .Select(moved => OverlayNGRobust.Overlay(moved, Shapes.ToGeometry(world), OverlayNG.INTERSECTION))
            .SelectMany(PolygonsOf);
    }

    private static Polygon Closed(List<Coordinate> ring) => Shapes.CreatePolygon([.. ring, ring[0].Copy()]);

    private static Polygon[] PolygonsOf(Geometry shape) =>
        [.. PolygonExtracter.GetPolygons(shape).Cast<Polygon>().Where(polygon => !polygon.IsEmpty)];
}
