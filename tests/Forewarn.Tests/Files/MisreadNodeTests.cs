using Forewarn.Files;
using static Forewarn.Tests.Fixture;

namespace Forewarn.Tests;

/// <summary>Files about nodes that a careless reader gets wrong.</summary>
public sealed class MisreadNodeTests : IDisposable
{
    private static readonly NodeIds Nodes = ContactFile.Read(PathOf("nodes/moves.csv")).Contacts.Nodes;

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("dms.csv")]
    [InlineData("dms-columns.csv")]
    [InlineData("wkt.csv")]
    [InlineData("spanish.csv")]
    [InlineData("holdings.geojson")]
    [InlineData("xy-degrees.csv", "taken for longitude and latitude")]
    public void Places_are_those_of_the_sound_file(string file, string? warning = null)
    {
        AttributeTable table = Attributes(file);

        Assert.Equal(Spelled(Attributes("holdings.csv")), Spelled(table));
        Assert.True(table.Attributes.PlacesAreDegrees);
        Assert.Equal(warning is null ? 0 : 1, table.Notes.Warnings.Count);
        Says(string.Concat(table.Notes.Warnings), warning ?? "");
    }

    [Theory]
    [InlineData("antimeridian.csv", 6)]
    [InlineData("zero-zero.csv", 5, "placeholder", "'K3' at '0, 0'")]
    [InlineData("one-swapped.csv", 5, "far from all others", "'K3'")]
    [InlineData("all-swapped.csv", 0, "swapped", "--x lat --y lon")]
    [InlineData("utm-zones.csv", 6, "several zones", "'32', '33'")]
    [InlineData("merged-xy.csv", 0)]
    [InlineData("region-spellings.csv", 0, "'North', 'NORTH', 'north'")]
    [InlineData("two-species.csv", 0, "'K2'", "'species', 'animals'")]
    public void Only_sound_places_are_kept_and_the_rest_is_a_warning(string file, int placed, params string[] phrases)
    {
        AttributeTable table = Attributes(file);

        Assert.Equal(placed, table.Attributes.Places?.Count(place => place is not null) ?? 0);
        Assert.Equal(phrases.Length == 0 ? 0 : 1, table.Notes.Warnings.Count);
        Says(Setting.Reword(string.Concat(table.Notes.Warnings), Cli.OptionText.NameOf), phrases);
    }

    [Theory]
    [InlineData("lon,lat", "9.5,45.2", "9.5,", "incomplete or not numbers")]
    [InlineData("lon,lat", "9.5,45.2", "east,45.2", "incomplete or not numbers")]
    [InlineData("lon,lat", "9.5,45.2", "NaN,NA", "are missing")]
    [InlineData("lon,lat", "9.5,45.2", "9.5,452", "out of range")]
    [InlineData("lon,lat", "9.5,45.2", "9.5,-45.2", "far from all others")]
    [InlineData("x,y", "373322,504762", "0,0", "placeholder")]
    [InlineData("x,y", "373322,504762", "-9999,-9999", "placeholder")]
    [InlineData("x,y", "373322,504762", "373322,5047620", "far from all others")]
    public void A_node_with_an_absurd_place_loses_that_and_nothing_else(
        string names,
        string usual,
        string odd,
        string fault
    )
    {
        IEnumerable<string> rows = Nodes.Select((id, i) => $"{id},farm,{(i == 2 ? odd : usual[..^1] + i)}");
        string path = sandbox.Write("holdings.csv", $"id,type,{names}\n{string.Join("\n", rows)}");

        AttributeTable table = AttributesFile.Read(path, Nodes, new(), new());

        Assert.Equal(
            [true, true, false, true, true, true],
            table.Attributes.Places!.Select(place => place is not null)
        );
        Assert.Equal("farm", table.Attributes.Types![2]);
        Says(Assert.Single(table.Notes.Warnings), fault, "'K3'");
    }

    [Fact]
    public void An_island_far_from_the_mainland_keeps_its_places()
    {
        IEnumerable<string> rows = Enumerable
            .Range(0, 100)
            .Select(i => Invariant($"h{i},{(i < 6 ? 55.5 : 2.0) + (i / 100.0)},{(i < 6 ? -21.1 : 46.5)}"));
        string path = sandbox.Write("holdings.csv", "id,lon,lat\n" + string.Join("\n", rows));

        AttributeTable table = AttributesFile.ReadWithAllRows(path, new NodeIds([]), new(), new());

        Assert.Equal(100, table.Attributes.Places!.Count(place => place is not null));
    }

    [Fact]
    public void Columns_get_their_roles_by_content_too()
    {
        NodeAttributes flagged = Attributes("zone-flag.csv").Attributes;
        NodeAttributes species = Attributes("two-species.csv").Attributes;

        Assert.Equal(("market", "North"), (flagged.Types![2], flagged.Regions![2]));
        Assert.Equal("North", Attributes("crosstab.xlsx").Attributes.Regions![2]);
        Assert.Equal((9.925, 45.415), Attributes("mixed-marks.csv").Attributes.Places![4]);
        Assert.Equal(["pigs; sheep", "12; 900", "North"], species.Columns.Select(column => column.Values[1]));
        Assert.Equal(
            Spelled(Attributes("holdings.csv")),
            Spelled(Attributes("two-places.csv", new() { X = "farm_lon", Y = "farm_lat" }))
        );
        Assert.Equal(
            (105.21, 21.11),
            Attributes("all-swapped.csv", new() { X = "lat", Y = "lon" }).Attributes.Places![0]
        );
        Says(Attributes("merged-xy.csv").Notes.Account[0], "no coordinates were found");
    }

    [Fact]
    public void The_named_column_of_ids_is_joined_on_and_is_in_the_account()
    {
        ToolRun run = Trace("nodes/moves-numeric.csv --index-case 1 --attributes nodes/serial-id.csv --id herd_id");

        Assert.All(run.Rows("chains.csv"), row => Assert.Equal($"region-of-{row["node"]}", row["region"]));
        Says(run.Output, "id 'herd_id', region 'region'");
    }

    [Fact]
    public void Every_id_of_a_wrapped_list_is_used() =>
        Assert.Equal(
            ["K2", "K3", "K4", "K5"],
            IdListFile.Read(PathOf("nodes/list-wrapped.txt"), Nodes, new(), new()).Ids
        );

    [Fact]
    public void An_id_in_two_parts_joins_the_attributes_too()
    {
        string path = sandbox.Write("people.csv", "house,member,role\nA,1,adult\nA,2,child\nB,2,adult\nB,3,adult\n");

        ToolRun run = Trace(
            $"two-part-id.csv --source house1+member1 --target 3+4 --index-case A/1 "
                + $"--id house+member --attributes {path}"
        );

        Assert.Equal("child", Assert.Single(run.Rows("chains.csv"))["role"]);
    }

    [Theory]
    [InlineData("nodes/moves-numeric.csv --index-case 1 --exclude nodes/serial-exclude.csv --id holding", "2 3 4")]
    [InlineData("nodes/moves-numeric.csv --index-case 1 --exclude nodes/serial-exclude.csv --list-id 2", "2 3 4")]
    [InlineData("nodes/moves.csv --index-case K1 --exclude nodes/filtered.xlsx", "K3 K5", "row 2 is hidden")]
    [InlineData(
        "nodes/moves-zeros.csv --index-case 01410 --attributes nodes/zeros-lost.csv",
        "02410 03410 14410 15410 16410",
        "Leading zeros have been lost"
    )]
    public void The_right_nodes_are_left(string line, string reached, params string[] warnings)
    {
        ToolRun run = Trace(line);

        Assert.Equal(reached, run.Reached());
        Says(run.Errors, warnings);
    }

    [Theory]
    [InlineData("moves-numeric.csv --index-case 1 --attributes nodes/serial-id.csv", "'id' or 'herd_id'", "--id")]
    [InlineData("moves-numeric.csv --index-case 3 --exclude nodes/serial-exclude.csv", "'id' or 'holding'", "--id")]
    [InlineData("moves.csv --index-case K1 --attributes nodes/two-places.csv", "'farm_lat'", "--x", "--y")]
    [InlineData("moves.csv --index-case K1 --attributes nodes/holdings.dbf", "dBase", "QGIS", "Read moves.csv")]
    [InlineData("moves.csv --index-case K1 --exclude nodes/list-has-index.txt", "removed by 'list-has-index.txt'")]
    [InlineData("moves.csv --index-case K7 --attributes nodes/named.csv", "is known", "has no contacts")]
    [InlineData("moves-cph.csv --index-case 7/123/1", "Did you mean '07/123/0001'?")]
    [InlineData("moves.csv --index-case K1,K3", "Repeat --index-case")]
    [InlineData("moves.csv --index-case K1 K3", "'K3' does not exist", "repeat --index-case")]
    [InlineData("moves.csv --index-case X8 --index-case K1 --index-case X9", "'X8'", "'X9'")]
    public void It_is_refused_with_cause_and_remedy(string line, params string[] phrases)
    {
        Trace("nodes/" + line).Refused(phrases);
        sandbox.RunOnFixtures($"assess nodes/{line} --window 1y").Refused(phrases);
    }

    private static AttributeTable Attributes(string file, ReadOptions? options = null) =>
        AttributesFile.Read(PathOf("nodes/" + file), Nodes, options ?? new(), new());

    private static string Spelled(AttributeTable table) =>
        string.Join(" ", table.Attributes.Places!.Select(place => Invariant($"{place?.X:F6},{place?.Y:F6}")));

    private ToolRun Trace(string line) => sandbox.RunOnFixtures("trace " + line);
}
