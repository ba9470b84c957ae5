using System.Globalization;
using System.Text.Json.Nodes;
using Forewarn.Workflows;
using NetTopologySuite.Geometries;

namespace Forewarn.Tests;

public sealed class GeoJsonTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void Travel_on_the_ellipsoid_meets_known_lengths()
    {
        const double QuarterMeridian = 10_001_965.729;
        const double EquatorialDegree = 111_319.491;
        const double MeridianTo45 = 4_984_944.378;
        Assert.Equal(90, Wgs84.Destination((0, 0), 0, QuarterMeridian).Y, 1e-6);
        Assert.Equal(45, Wgs84.Destination((0, 0), 0, MeridianTo45).Y, 1e-6);
        Assert.Equal(180.5, Wgs84.Destination((179.5, 0), 90, EquatorialDegree).X, 1e-6);
    }

    [Theory]
    [InlineData(-3, 54.5, 3)]
    [InlineData(36, 0, 50)]
    [InlineData(179.98, -16.8, 10)]
    [InlineData(-180, 66, 50)]
    [InlineData(20, 89.9, 50)]
    [InlineData(170, -89.5, 50)]
    [InlineData(150, 70, 1000)]
    public void A_zone_ends_within_half_a_percent_of_its_radius(double x, double y, double km)
    {
        var zone = new MultiPolygon(ZoneShapes.Around([(x, y)], 1000 * km, areDegrees: true));
        Assert.True(zone.IsValid);
        Assert.True(new Envelope(-180, 180, -90, 90).Contains(zone.EnvelopeInternal));
        for (double bearing = 0.5; bearing < 360; bearing += 1)
        {
            Assert.True(zone.Intersects(PointAt((x, y), bearing, 995 * km)), $"Short at {bearing}");
            Assert.False(zone.Intersects(PointAt((x, y), bearing, 1005 * km)), $"Long at {bearing}");
        }
    }

    [Fact]
    public void Zones_on_a_grid_merge_where_they_overlap()
    {
        Polygon[] zones = ZoneShapes.Around([(0, 0), (3000, 0), (3000, 0), (50_000, 0)], 3000, areDegrees: false);
        double disc = Math.PI * 3000 * 3000;
        double lens = 3000 * 3000 * ((2 * Math.PI / 3) - (Math.Sqrt(3) / 2));
        Assert.Equal(2, zones.Length);
        Assert.Equal(1, zones.Sum(zone => zone.Area) / ((3 * disc) - lens), 0.005);
    }

    [Theory]
    [InlineData(-3, 54.5)]
    [InlineData(179.98, -16.8)]
    public void Gdal_finds_every_corner_of_a_zone_at_its_radius(double x, double y)
    {
        var attributes = new NodeAttributes { Places = [(x, y)], PlacesAreDegrees = true };
        JsonNode zones = JsonNode.Parse(
            File.ReadAllText(Save("zones", new ZoneLayer([0], [10], attributes, null).Write))
        )!;
        IEnumerable<string> corners = zones["features"]![0]!["geometry"]!["coordinates"]!
            .AsArray()
            .SelectMany(polygon => polygon![0]!.AsArray())
            .Where(corner => Math.Abs((double)corner![0]!) != 180)
            .Select(corner => $"{corner![0]},{corner[1]}\n");
        string table = sandbox.Write("corners.csv", "lon,lat\n" + string.Concat(corners));

        // Distances from the middle of this projection are geodesic.
        string projected = sandbox.PathOf("projected.csv");
        string[] reading = ["-oo", "X_POSSIBLE_NAMES=lon", "-oo", "Y_POSSIBLE_NAMES=lat", "-s_srs", "EPSG:4326"];
        string[] writing =
        [
            "-lco",
            "GEOMETRY=AS_XY",
            "-t_srs",
            Invariant($"+proj=aeqd +lon_0={x} +lat_0={y} +datum=WGS84"),
        ];
        Programs.Run("ogr2ogr", [projected, table, .. reading, .. writing]).CleanOutput();
        var rows = Csv.Read(projected);
        Assert.True(rows.Count >= 72);
        Assert.All(rows, row => Assert.Equal(10_000, double.Hypot(row.Number("X"), row.Number("Y")), 0.1));
    }

    [Theory]
    [InlineData(179.98, -16.8, null, "WGS 84")]
    [InlineData(340_000, 540_000, "epsg:27700", "British National Grid")]
    public void Gdal_opens_both_layers_and_exports_them(double x, double y, string? code, string crsName)
    {
        Crs? crs = code is null ? null : Crs.Parse(code);
        var attributes = new NodeAttributes
        {
            Places = [(x, y), null, (x - 0.01, y)],
            PlacesAreDegrees = crs is null,
            Columns = [("FID", ["a", "b", "a"]), ("geom", ["c", "d", null]), ("Risk", ["e", "f", "g"])],
        };
        PointLayer points = new PointLayer([2, 1, 0], attributes, crs)
            .Text("node", node => node.ToString(CultureInfo.InvariantCulture))
            .Number("risk", node => node == 0 ? null : 0.25)
            .Time("tested", _ => new Moment(0, isDate: true));
        string[] files =
        [
            Save("risk", points.Write),
            Save("zones", new ZoneLayer([0, 1], [3, 10], attributes, crs).Write),
        ];

        foreach (string file in files)
        {
            string package = Path.ChangeExtension(file, "gpkg");
            Programs.Run("ogr2ogr", "-f", "GPKG", package, file).CleanOutput();
            foreach (string layer in (string[])[file, package])
            {
                string account = Programs.Run("ogrinfo", "-so", "-al", layer).CleanOutput();
                Assert.Contains("Feature Count: 2", account, StringComparison.Ordinal);
                Assert.Contains(crsName, account, StringComparison.Ordinal);
            }
        }
    }

    [Fact]
    public void Attributes_give_way_to_the_names_of_GeoPackage()
    {
        string attributes = sandbox.Write("nodes.csv", "id,FID,geom,longitude,latitude\nn0,a,b,10,45\nn2,a,c,11,46\n");
        ToolRun run = sandbox.Run(
            "assess",
            sandbox.Contacts(),
            "--attributes",
            attributes,
            "--index-case",
            "n0",
            "--method",
            "loyalty"
        );
        JsonObject properties = JsonNode.Parse(run.Text("risk.geojson"))!["features"]![0]!["properties"]!.AsObject();
        Assert.Equal(
            ["node", "index_case", "attribute_FID", "attribute_geom", "longitude", "latitude"],
            properties.Select(property => property.Key)
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("OSGB")]
    [InlineData("EPSG:12")]
    [InlineData("EPSG:27700\"}")]
    public void A_grid_is_named_by_its_code(string text) =>
        Assert.Equal([Setting.Crs], Assert.Throws<ForewarnException>(() => Crs.Parse(text)).Settings);

    [Theory]
    [InlineData(false, "27700", true, null)]
    [InlineData(false, "EPSG:4326", false, "Name their grid")]
    [InlineData(false, null, false, "Name their grid")]
    [InlineData(true, "EPSG:27700", false, "was not used")]
    [InlineData(true, "EPSG:4326", false, null)]
    public void Only_a_grid_gets_a_label(bool areDegrees, string? code, bool isLabelled, string? warning)
    {
        var run = new WorkflowRun("", 1, 1, new(), default)
        {
            Attributes = new() { Places = [(1, 1)], PlacesAreDegrees = areDegrees },
        };
        Assert.Equal(isLabelled, Crs.LabelFor(run, code is null ? null : Crs.Parse(code)) is not null);
        Assert.Equal(warning is null ? 0 : 1, run.Warnings.Count);
        Assert.All(run.Warnings, given => Assert.Contains(warning!, given, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3000)]
    [InlineData(double.NaN)]
    public void An_absurd_radius_is_refused(double km) =>
        Assert.Equal([Setting.Zones], Assert.Throws<ForewarnException>(() => ZoneLayer.CheckRadii([3, km])).Settings);

    private static Point PointAt((double X, double Y) start, double bearing, double metres)
    {
        var (x, y) = Wgs84.Destination(start, bearing, metres);
        return new(Math.IEEERemainder(x, 360), y);
    }

    private string Save(string name, Action<Stream> write)
    {
        using FileStream file = File.Create(sandbox.PathOf($"{name}.geojson"));
        write(file);
        return file.Name;
    }
}
