using Forewarn.Workflows;
using static Forewarn.Tests.Reader;

namespace Forewarn.Tests;

/// <summary>In every file here, F2 is 2 km from F0. A distance is true, or the file is refused.</summary>
public sealed class DistanceTests : IDisposable
{
    private const string Bare = "id,x,y\nF0,341.954,523.131\nF1,342.882,523.501\nF2,343.349,521.699";

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("degrees.csv")]
    [InlineData("kilometres.csv")]
    [InlineData("northing-first.csv --crs EPSG:2180 --x y --y x")]
    public void The_distance_is_true(string attributes) => Assert.Equal(2, Kilometres(Placed(attributes)), 0.01);

    [Theory]
    [InlineData("web-mercator.csv --crs EPSG:3857", "stretches distances", "EPSG:4326")]
    [InlineData("web-mercator.csv --crs EPSG:3857 --grid-unit m", "stretches distances")]
    [InlineData("web-mercator.geojson", "EPSG:3857", "stretches distances")]
    [InlineData("web-mercator.geojson --crs EPSG:27700", "say that they are on EPSG:3857")]
    [InlineData("feet.csv --crs EPSG:2264", "not known to be in metres", "EPSG:4326")]
    [InlineData("northing-first.csv --crs EPSG:2180", "--x y --y x")]
    public void A_grid_that_could_mislead_is_refused(string attributes, params string[] phrases) =>
        Refuses(() => Placed(attributes), phrases);

    [Fact]
    public void Holdings_that_would_share_one_yard_are_a_question()
    {
        Refuses(() => Written(Bare), "all holdings lie within", "--grid-unit km");
        Refuses(() => Written(Bare.Replace("x,y", "x_ft,y_ft", StringComparison.Ordinal)), "not in metres");
        Assert.Equal(2, Kilometres(Written(Bare, "--grid-unit", "km")), 0.01);
    }

    [Theory]
    [InlineData("lat/lon", "52.1, 5.6", "52.08728835, 5.62063209")]
    [InlineData("lng_lat", "5,6 52,1", "5,62063209 52,08728835")]
    [InlineData("location", "52°06′N 5°36′E", "5.62063209 E, 52.08728835 N")]
    [InlineData("gps", "(52.1,5.6)", "(52.08728835,5.62063209)", "--y", "gps")]
    public void Two_angles_in_one_cell_are_read(string name, string first, string second, params string[] options) =>
        Assert.Equal(2, Kilometres(Written($"id;{name}\nF0;{first}\nF2;{second}", options)), 0.01);

    [Fact]
    public void Their_order_is_not_guessed() =>
        Refuses(() => Written("id;gps\nF0;52.1, 5.6\nF2;52.08, 5.62"), "--y gps if the latitude is first");

    [Fact]
    public void A_file_that_names_its_grid_labels_the_maps()
    {
        string text = File.ReadAllText(Fixture.PathOf("places/web-mercator.geojson"))
            .Replace("::3857", "::32631", StringComparison.Ordinal);
        var run = new WorkflowRun("test", 1, 1, new FrontEnd(), default) { Attributes = Written(text).Attributes };

        Assert.Equal(new Crs(32631), Crs.LabelFor(run, null));
    }

    [Fact]
    public void Two_columns_of_known_ids_are_a_question()
    {
        var source = new ContactSource(Fixture.PathOf("places/movements.csv"))
        {
            Attributes = sandbox.Write("people.csv", "patient,infector_id,age\nF1,F0,30\nF2,F1,41\nF3,F2,8\nF4,F2,9"),
        };

        Refuses(
            () => new ContactInput(new WorkflowRun("test", 1, 1, new FrontEnd(), default), source),
            "'patient' or 'infector_id'",
            "--id"
        );
    }

    private static Outbreak Placed(string attributes) =>
        Outbreak.Of("places", $"movements.csv --cases cases.csv --attributes {attributes}");

    private static double Kilometres(Outbreak read)
    {
        NodeIds nodes = read.Contacts.Nodes;
        var geography = new Geography(
            read.Attributes.Places!,
            read.Attributes.PlacesAreDegrees,
            Enumerable.Range(0, nodes.Count)
        );
        return geography.Distance(nodes.IndexOf("F0"), nodes.IndexOf("F2"));
    }

    private Outbreak Written(string text, params string[] options) =>
        new([Fixture.PathOf("places/movements.csv"), "--attributes", sandbox.Write("holdings.txt", text), .. options]);
}
