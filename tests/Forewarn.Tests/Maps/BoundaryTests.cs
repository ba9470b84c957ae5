using Forewarn.Workflows;

namespace Forewarn.Tests;

public sealed class BoundaryTests : IDisposable
{
    private const string Square = """{"type":"Polygon","coordinates":[[[-4,54],[-2,54],[-2,55],[-4,55],[-4,54]]]}""";

    private readonly Sandbox sandbox = new();
    private readonly List<string> warnings = [];

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void Every_kind_of_line_is_read_and_points_are_passed_over()
    {
        string text = $$$"""
            {"type":"FeatureCollection","features":[
              {"type":"Feature","geometry":null},
              {"type":"Feature","geometry":{"type":"Point","coordinates":[-3,54]}},
              {"type":"Feature","geometry":{{{Square}}} },
              {"type":"Feature","geometry":{"type":"GeometryCollection","geometries":[
                {"type":"LineString","coordinates":[[-3,54,120],[-3,55,80]]},
                {"type":"MultiLineString","coordinates":[[[0,0],[1,1],[2,2]]]},
                {"type":"MultiPolygon","coordinates":[[[[0,0],[1,0],[1,1],[0,0]]]]}]}}]}
            """;
        Assert.Equal([5, 2, 3, 4], Lines("\uFEFF" + text, (-3, 54.5), areDegrees: true).Select(line => line.Length));
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("{\n\"type\":\"Polygon\",", "cut short, at line 2")]
    [InlineData("<kml/>", "KML")]
    [InlineData("\0\0'\n", "a shapefile")]
    [InlineData("[1,2]", "\"type\" is missing")]
    [InlineData("""{"type":"Topology"}""", "TopoJSON")]
    [InlineData("""{"type":"Point","coordinates":[1,2]}""", "no polygon or line")]
    [InlineData("""{"type":"Polygon","coordinates":[[1,2],[3,4]]}""", "not a pair of numbers")]
    [InlineData("""{"type":"LineString","coordinates":[[1,2],[1e999,4]]}""", "'1e999' is not a coordinate")]
    [InlineData("""{"type":"FeatureCollection","features":[{"type":"Feature"}]}""", "in feature 1, \"geometry\"")]
    public void A_broken_file_is_refused_with_its_fault(string text, string fault)
    {
        var error = Assert.Throws<ForewarnException>(() => Boundaries.Read(sandbox.Write("map.geojson", text)));
        Assert.Contains(fault, error.Message, StringComparison.Ordinal);
        Assert.Equal([Setting.Boundaries], error.Settings);
    }

    [Fact]
    public void A_file_that_is_missing_or_too_large_is_refused()
    {
        string path = sandbox.PathOf("map.geojson");
        string Refusal() => Assert.Throws<ForewarnException>(() => Boundaries.Read(path)).Message;
        Assert.Contains("cannot be read", Refusal(), StringComparison.Ordinal);
        using (FileStream file = File.Create(path))
        {
            file.SetLength(100_000_001);
        }

        Assert.Contains("over 100 MB", Refusal(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(54.5, -3, true)]
    [InlineData(340_000, 540_000, false)]
    public void Lines_far_from_the_nodes_are_left_out_with_a_warning(double x, double y, bool areDegrees)
    {
        Assert.Empty(Lines(Square, (x, y), areDegrees));
        Assert.Contains("nowhere near", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Lines_just_across_180_degrees_are_near() =>
        Assert.Single(
            Lines("""{"type":"LineString","coordinates":[[-179.9,-16],[-179.9,-17]]}""", (179.9, -16.5), true)
        );

    [Fact]
    public void A_detailed_line_is_simplified_and_keeps_its_shape()
    {
        const double Radius = 50_000;
        IEnumerable<string> points = Enumerable
            .Range(0, Boundaries.MostPoints + 1)
            .Select(point => Math.SinCos(Math.Tau * point / Boundaries.MostPoints))
            .Select(point => Invariant($"[{Radius * point.Cos:0},{Radius * point.Sin:0}]"));
        string text = $$"""{"type":"LineString","coordinates":[{{string.Join(',', points)}}]}""";
        (double X, double Y)[] line = Assert.Single(Lines(text, (0, 0), areDegrees: false));
        Assert.InRange(line.Length, 100, 1000);
        Assert.All(line, point => Assert.Equal(Radius, double.Hypot(point.X, point.Y), 1.0));
    }

    private IReadOnlyList<(double X, double Y)[]> Lines(string text, (double, double) place, bool areDegrees) =>
        Boundaries
            .Read(sandbox.Write("map.geojson", text))
            .LinesFor(new() { Places = [place], PlacesAreDegrees = areDegrees }, warnings.Add);
}
