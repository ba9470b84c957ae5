using Forewarn.Files;
using static Forewarn.Tests.Reader;

namespace Forewarn.Tests;

public sealed class ContainerTests
{
    private static readonly byte[] Csv = Histories.AsCsv(Histories.RandomContacts(1, 30, 60, 4)).Utf8();

    [Fact]
    public void Packed_files_read_like_plain_ones()
    {
        byte[][] packings =
        [
            Gzip(Csv),
            [.. Gzip(Csv[..100]), .. Gzip(Csv[100..])],
            [.. Gzip(Csv), 0, 0, 0],
            Zip(("a.csv", Csv)),
            Zip(("a.csv.gz", Gzip(Csv))),
            Gzip(Zip(("a.csv", Csv))),
        ];

        Assert.All(packings, bytes => Assert.Equal(Read(Csv).Spelled(), Read(bytes).Spelled()));
    }

    [Fact]
    public void An_archive_of_edge_lists_is_one_snapshot_each_in_natural_order()
    {
        var read = Read(
            Zip(
                ("cattle/y10.csv", "3,4\n".Utf8()),
                ("cattle/README.txt", "About these data".Utf8()),
                ("cattle/y2.csv", "source,target\n1,2\n".Utf8()),
                ("__MACOSX/cattle/._y2.csv", [0, 5, 22, 7]),
                ("cattle/y9.csv", "to;from\n3;2\n".Utf8())
            )
        );

        Assert.Equal("1>2@1 2>3@2 3>4@3", read.Spelled());
        Assert.Equal(["Passed over 1 document in 'standard input': 'cattle/README.txt'."], read.Notes);
    }

    [Fact]
    public void Files_with_times_are_one_history_whatever_their_layout()
    {
        using var sandbox = new Sandbox();
        string first = sandbox.Write("a.csv", "from,to,date\nA,B,20/01/2020\n"),
            second = sandbox.Write("b.csv", "date;to;from\n01/02/2020;C;B\n");

        Assert.Equal("A>B@2020-01-20 B>C@2020-02-01", ContactFile.ReadAll([second, first]).Spelled());
        Refuses(
            () => ContactFile.ReadAll([first, sandbox.Write("c.csv", "from,to\nA,B\n")]),
            "none was found in 'c.csv'",
            "--time"
        );
        Refuses(
            () => ContactFile.ReadAll([first, sandbox.Write("d.csv", "from,to,t\nA,B,3\n")]),
            "is a date",
            "is a number"
        );
        Refuses(() => ContactFile.ReadAll([first, first]), "named twice");
        Refuses(() => ContactFile.Read(sandbox.Root), "is a folder");
    }

    [Fact]
    public void An_archive_cut_anywhere_is_refused()
    {
        foreach (
            byte[] whole in new[]
            {
                Gzip(Csv),
                Zip(("a.csv", Csv)),
                Written(Sample(), "xlsx"),
                Written(Sample(), "parquet"),
            }
        )
        {
            foreach (
                int length in Enumerable.Range(1, 9).SelectMany(i => new[] { whole.Length - i, whole.Length * i / 10 })
            )
            {
                Refuses(() => Read(whole[..length]), "cannot be read to its end");
            }
        }
    }

    [Fact]
    public void An_entry_with_a_wrong_checksum_is_refused()
    {
        byte[] zip = Zip(("a.csv", Csv));
        zip[zip.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 16] ^= 1;

        Refuses(() => Read(zip), "a.csv", "damaged");
    }

    [Theory]
    [InlineData("xlsx")]
    [InlineData("parquet")]
    public void Numeric_cells_are_plain_integers_and_dates_are_dates(string format)
    {
        var read = Read(Written(Sample(), format));

        Assert.Equal("100000>982000123456789@2020-01-05 7>8@2020-01-06T12:00:00", read.Spelled());
        Assert.Equal(1, read.Skipped["missing_id"]);
    }

    [Fact]
    public void An_old_workbook_with_a_title_is_read() =>
        Assert.Equal(
            "100000>Åby@2020-01-05 0506>982000123456789@2020-02-01",
            ContactFile.Read(Path.Combine(AppContext.BaseDirectory, "Files", "Fixtures", "moves.xls")).Spelled()
        );

    [Fact]
    public void The_sheet_is_the_one_with_contacts_or_the_one_named()
    {
        byte[] one = Workbook(("Notes", "About"), ("Moves", "from,to,t\nA,B,1")),
            two = Workbook(("2019", "from,to,t\nA,B,1"), ("2020", "from,to,t\nC,D,2"));

        Assert.Equal("A>B@1", Read(one).Spelled());
        Assert.Equal("C>D@2", Read(two, new() { Sheet = "2020" }).Spelled());
        Assert.Equal("A>B@1", Read(two, new() { Sheet = "1" }).Spelled());
        Refuses(() => Read(two), "'2019', '2020'", "--sheet");
        Refuses(() => Read(two, new() { Sheet = "2021" }), "no sheet '2021'");
    }

    [Fact]
    public void Each_limit_refuses()
    {
        const string Header = "from,to,t\n";

        Refuses(() => Read(Header + "A,B," + new string('1', Limits.LineBytes)), "line 2", "limit of 256 KB");
        Refuses(() => Read(Header + new string('A', Limits.FieldBytes + 1) + ",B,1"), "line 2", "limit of 1,000 bytes");
        Refuses(() => Read(Header + "A,B,1" + new string(',', Limits.Columns)), "line 2", "limit of 4,096 columns");
        Refuses(() => Read(Gzip(Gzip(Gzip(Gzip(Csv))))), "limit of 3 levels");
        Refuses(
            () => Read(Zip(Enumerable.Range(0, Limits.ArchiveEntries + 1).Select(i => ($"{i}", Array.Empty<byte>())))),
            "limit of 10,000 entries"
        );

        byte[] member = Gzip((new string(' ', 100_000) + "\n").Utf8());
        Refuses(
            () => Read([.. Gzip(Csv), .. Enumerable.Repeat(member, 1_000).SelectMany(bytes => bytes)]),
            "limit of 300 times its size"
        );
    }

    private static Table Sample() =>
        new Table("moves", 3)
            .Number("source", row => new double?[] { 100_000, null, 7 }[row])
            .Whole("target", row => new[] { 982_000_123_456_789, 5, 8 }[row])
            .Time("date", row => Moment.FromDate(new DateTime(2020, 1, 5).AddHours(18 * row)));
}
