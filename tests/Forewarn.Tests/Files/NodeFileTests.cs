using System.Text;
using Forewarn.Files;
using static Forewarn.Tests.Reader;

namespace Forewarn.Tests;

public sealed class NodeFileTests
{
    private static readonly NodeIds Nodes = ContactLog.NumberNodes(
        ["1", "2", "3", "12", "#4", "Farm A", "Smith, J", "Åby"],
        out _
    );

    [Theory]
    [InlineData("12\r\n Åby \r\n\r\n", "12|Åby")]
    [InlineData("\uFEFFid\n12\nA\u030Aby", "12|Åby")]
    [InlineData("# slaughterhouses\n#4\n12\n", "#4|12")]
    [InlineData("Farm A\nSmith, J\n", "Farm A|Smith, J")]
    [InlineData("\"Smith, J\"\n", "Smith, J")]
    [InlineData("12, Åby, 3\n", "12|Åby|3")]
    [InlineData("sep=;\nname;Holding code\nBig;12\nSmall;Åby\n", "12|Åby")]
    [InlineData("\"\",\"x\"\n\"1\",\"12\"\n\"2\",\"Åby\"\n", "12|Åby")]
    [InlineData("node,why\n12,near; busy\n3,far; busy\n", "12|3")]
    [InlineData("rank,node,risk\n1,12,0.5\n2,3,0.25\n3,Åby,0.1\n", "12|3|Åby")]
    public void A_list_of_ids_is_read_in_any_usual_shape(string text, string expected)
    {
        IdListFile list = IdListFile.Read("-", Nodes, Piped(text.Utf8()), new());

        Assert.Equal(expected.Split('|'), list.Ids);
        Assert.Empty(list.Notes.Warnings);
    }

    [Fact]
    public void Unknown_ids_in_a_list_are_reported()
    {
        IdListFile list = IdListFile.Read("-", Nodes, Piped(Encoding.Unicode.GetBytes("0012\nÅby\n")), new());

        Assert.Equal(["Åby"], list.Ids);
        Assert.Contains(
            "It has '0012', where the contacts have ids such as '12'",
            Assert.Single(list.Notes.Warnings),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Attributes_are_recognised_in_a_continental_export()
    {
        byte[] bytes = Encoding.Latin1.GetBytes(
            "Holdings;;;;\nHolding type;ID;Province;Lat;Lon\nmarket;Åby;NA;45,5;9,25\nNA;12;MI;;\nfarm;99;MI;1;1\n"
        );
        int town = Nodes.IndexOf("Åby"),
            other = Nodes.IndexOf("12");

        var (_, attributes, notes, _) = AttributesFile.Read("-", Nodes, Piped(bytes), new());

        Assert.Equal(["Holding type", "Province", "Lat", "Lon"], attributes.Columns.Select(column => column.Name));
        Assert.Equal(
            ("market", "NA", (9.25, 45.5), "45.5"),
            (
                attributes.Types![town],
                attributes.Regions![town],
                attributes.Places![town],
                attributes.Columns[2].Values[town]
            )
        );
        Assert.Equal((null, null), (attributes.Types[other], attributes.Places[other]));
        Assert.True(attributes.PlacesAreDegrees);
        Assert.Contains(notes.Warnings, warning => warning.Contains("no row for 6 nodes", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("id,lat,lat2,latitude,lon\n12,1,2,3,4\n", "'lat' or 'latitude'", "--y")]
    [InlineData("id,type\n12,farm,large\n3,farm\n2,farm\n", "line 2", "3 columns where the header has 2")]
    [InlineData("12,farm\n3,market\n", "no header")]
    [InlineData("id,type\nUK12,farm\n", "No row", "'UK12'")]
    [InlineData("id\n12\n", "only one column")]
    public void Unclear_attributes_are_refused(string text, params string[] phrases) =>
        Refuses(() => AttributesFile.Read("-", Nodes, Piped(text.Utf8()), new()), phrases);

    private static ReadOptions Piped(byte[] bytes) => new() { StandardInput = new MemoryStream(bytes) };
}
