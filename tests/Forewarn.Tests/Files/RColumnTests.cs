using Forewarn.Files;
using static Forewarn.Tests.Reader;

namespace Forewarn.Tests;

/// <summary>Columns and names that R keeps in forms of its own.</summary>
public sealed class RColumnTests
{
    [Fact]
    public void Dates_in_parts_are_dates() =>
        Assert.Equal("A>B@2024-03-01 B>C@2024-03-02 C>D@2024-03-03 A>D@2024-03-04", Contacts("posixlt.rds").Spelled());

    [Fact]
    public void Names_that_were_numbers_are_kept()
    {
        ReadResult matrix = Contacts("numeric-dimnames.rds");
        AttributeTable table = AttributesFile.Read(
            Fixture.PathOf("r/numeric-row-names.rds"),
            matrix.Contacts.Nodes,
            new(),
            new()
        );

        Assert.Equal("501>502@1 502>503@1 503>504@1", matrix.Spelled());
        Assert.Equal("farm market farm farm", string.Join(" ", table.Attributes.Types!));
        Assert.Equal(4, Contacts("numeric-list-names.rds", new() { Sheet = "2023" }).Contacts.Count);
        Assert.Equal(2, Contacts("numeric-list-names.rds", new() { Sheet = "2024" }).Contacts.Count);
    }

    [Fact]
    public void The_named_encoding_is_used() =>
        Assert.Contains("Łódź", Contacts("windows-1250.rds", new() { Encoding = "windows-1250" }).Contacts.Nodes);

    [Fact]
    public void Codes_are_read_as_their_labels() =>
        Assert.Equal(
            "F0+2024-03-27 F3-2024-03-27",
            Outbreak.Of("places", "movements.csv --cases ../r/labelled-results.rds").Spelled
        );

    [Fact]
    public void A_column_that_could_be_the_time_is_not_dropped()
    {
        Refuses(() => Contacts("list-of-dates.rds"), "'date'", "may be the time", "--time none");
        Assert.Equal(2, Contacts("list-of-dates.rds", new() { Time = "none" }).Contacts.Count);
    }

    private static ReadResult Contacts(string name, ReadOptions? options = null) =>
        ContactFile.Read(Fixture.PathOf("r/" + name), options);
}
