using Forewarn.Files;
using static Forewarn.Tests.Fixture;

namespace Forewarn.Tests;

/// <summary>Files of contacts that a careless reader gets wrong, run through the tool.</summary>
public sealed class MisreadContactTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("ordered-pairs.tsv --index-case 13 --undirected", "11 12 14 15")]
    [InlineData("birth-date.csv --time moved_on", "K2 K3")]
    [InlineData("source-is-setting.csv --source infector", "K2 K3 K4")]
    [InlineData("stays-from-to.csv --subject animal --place holding --time from", "K2 K3")]
    [InlineData("animal-first.csv --source 2 --target 3", "K2 K3")]
    [InlineData("on-off-rows.dat --subject 1 --place 3 --time 4", "K2 K3")]
    [InlineData("ddmmyy.csv --date-format dmy", "K2 K3 K4")]
    [InlineData("month-dot-year.csv", "K2 K3")]
    [InlineData("yy-mm-dd-monthly.csv --date-format ymd", "K2 K3 K4 K5")]
    [InlineData("date-and-clock.csv", "K2 K4")]
    [InlineData("month-without-year.csv", "K2 K4")]
    [InlineData("year-and-week.csv", "K2 K4")]
    [InlineData("year-and-week.csv --time week+year", "K2 K4")]
    [InlineData("intervals-end.csv --until end", "K2 K3")]
    [InlineData("placeholder-id.csv --where event=move", "K3")]
    [InlineData("placeholder-id.csv --where event!=birth --where event!=DEATH", "K3")]
    [InlineData("continued.xlsx --index-case A --sheet all", "B C D E F0 F1 F2 F3 F4")]
    [InlineData("merged.xlsx --index-case A", "B C D")]
    [InlineData("accents-delta.parquet --index-case A", "gård-11 gård-21 gård-31")]
    [InlineData("rome.parquet --index-case A --from 2024-01-05", "B C")]
    [InlineData("spaces-in-header.csv", "K2 K3")]
    [InlineData("iso-week.csv", "K2 K3")]
    [InlineData("date-range.csv", "K2 K3")]
    [InlineData("caption-row.csv", "K2 K3")]
    [InlineData("sheet-per-year.xlsx --sheet all", "K2 K3")]
    [InlineData("matrix.csv", "K2 K3")]
    [InlineData("matrix.csv --source column --index-case K3", "K1 K2")]
    [InlineData("moves-bzip2.rda", "K2 K3")]
    [InlineData("strict.xlsx --index-case A", "B C D E")]
    [InlineData("colnowidth.xlsx --index-case A", "B C D E")]
    [InlineData("duckdb-v2-dates.parquet --index-case A", "B C")]
    public void It_is_read_rightly_and_without_a_warning(string line, string reached)
    {
        ToolRun run = Trace(line);

        Assert.Equal(reached, run.Reached());
        Assert.Equal("", run.Errors);
    }

    [Theory]
    [InlineData("ordered-pairs.tsv --index-case 13", "", "smaller id first", "--undirected")]
    [InlineData("date-beside-timestamp.csv", "K2 K3", "line 3", "no time of day")]
    [InlineData("intervals-end.csv", "K2", "--until end")]
    [InlineData("year-and-week.csv --time week", "K2", "--time year+week")]
    [InlineData("placeholder-id.csv", "0 K3 K4 K5", "--missing-id 0")]
    [InlineData("placeholder-id.csv --missing-id 0", "K3", "Skipped 4 rows")]
    [InlineData("placeholder-id.csv --where event=move --where event=sale", "K3", "No row has 'sale'", "'death'")]
    [InlineData("two-infectors.csv", "K4", "several ids in one cell", "'K1, K2'")]
    [InlineData("continued.xlsx --index-case A", "B C D E", "'moves (2)'", "--sheet all")]
    [InlineData("hidden.xlsx --index-case X", "Y Z", "'moves' (hidden)")]
    [InlineData("serial-mixed.csv", "K2 K3 K4", "'44200'", "2021-01-04")]
    [InlineData("serial-mixed.csv --date-format excel", "K2 K3 K4", "'44200'")]
    public void It_is_read_with_a_warning(string line, string reached, params string[] phrases)
    {
        ToolRun run = Trace(line);

        Assert.Equal(reached, run.Reached());
        Says(run.Errors, phrases);
    }

    [Theory]
    [InlineData("birth-date.csv", "'date_of_birth'", "--time")]
    [InlineData("duration-as-time.csv", "'contact_time_min'", "--time none")]
    [InlineData("source-is-setting.csv", "'infector' or 'source'", "--source")]
    [InlineData("stays-from-to.csv", "--subject and --place", "--time")]
    [InlineData("animal-first.csv", "--source 2 --target 3")]
    [InlineData("on-off-rows.dat", "--subject and --place")]
    [InlineData("ddmmyy.csv", "'280122'", "--date-format dmy")]
    [InlineData("yy-mm-dd-monthly.csv", "--date-format ymd", "Read yy-mm-dd-monthly.csv")]
    [InlineData("half-swapped-dates.xlsx", "swapped their days and months")]
    [InlineData("sheet-per-year.xlsx", "'2021', '2022'", "--sheet all")]
    [InlineData("two-questions.csv", "--source and --target", "'loaded_date' or 'unloaded_date'")]
    [InlineData("pajek.net --skip-bad-rows", "Pajek", "CSV")]
    [InlineData("moves.dta", "Stata", "export delimited")]
    [InlineData("archives/second-member-damaged.csv.gz", "more bytes after the end")]
    [InlineData("archives/member-after-padding.csv.gz", "more bytes after the end")]
    [InlineData("archives/bzip2.zip", "BZip2", "Unpack")]
    [InlineData("matrix.csv --subject 1 --source 2", "either a contact")]
    [InlineData("placeholder-id.csv --where event", "COLUMN=VALUE")]
    public void It_is_refused_with_cause_and_remedy(string line, params string[] phrases) =>
        Trace(line).Refused(phrases);

    [Theory]
    [InlineData("year-week-as-month.csv", "K1>K2@2021-01-18 K2>K3@2021-03-15")]
    [InlineData("month-dot-year.csv", "K1>K2@2021-11-01 K2>K3@2022-01-01")]
    [InlineData("row-names-header.csv", "ka>kb@1 kb>kc@1")]
    [InlineData("d1904-true.xlsx", "A>B@2024-01-05 B>C@2024-01-10 B>D@2024-01-10 C>E@2024-02-01")]
    [InlineData("duckdb-v2-dates.parquet", "A>B@2024-01-05 B>C@2024-01-06")]
    public void Its_contacts_are_the_right_ones(string file, string expected) =>
        Assert.Equal(expected, ContactFile.Read(PathOf(file)).Spelled());

    [Theory]
    [InlineData("accents-delta.parquet", "accents.csv")]
    [InlineData("rome.parquet", "rome.csv")]
    public void A_Parquet_file_reads_as_its_text_does(string parquet, string text) =>
        Assert.Equal(ContactFile.Read(PathOf(text)).Spelled(), ContactFile.Read(PathOf(parquet)).Spelled());

    [Theory]
    [InlineData("licensed.zip", "licensed.zip/licensed_moves.csv", "licensed.zip/other_moves.csv")]
    [InlineData("archives/emptyentry.zip", "1 empty file", "'_SUCCESS'")]
    [InlineData("archives/cp437.zip", "gård.csv")]
    [InlineData("unix.csv", "from 2022-03-01T10:00:00 to 2022-03-03T10:00:00")]
    [InlineData("accents.csv", "only from source to target; --undirected")]
    [InlineData("accents.csv --undirected", "Contacts transmit both ways")]
    [InlineData("birth-date.csv --time moved_on", "Not used", "'date_of_birth' (dates)")]
    [InlineData("source-is-setting.csv --source source", "Not used", "'infector' (ids)")]
    public void The_account_says_how_it_was_read(string line, params string[] phrases) =>
        Says(sandbox.RunOnFixtures($"trace {line} --all").Succeeded().Output, phrases);

    [Fact]
    public void A_cut_file_is_called_that_and_nothing_else()
    {
        ToolRun run = Trace("archives/cut.csv.gz");

        run.Refused("is cut short");
        Assert.DoesNotContain("method", run.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void Stays_and_ids_in_two_parts_give_their_contacts()
    {
        var stays = new ReadOptions
        {
            Subject = "patient",
            Place = "hospital",
            Time = "admitted",
        };
        var parts = new ReadOptions { Source = "house1+member1", Target = "house2+member2" };

        Assert.Equal(
            "H1>H2@2021-01-09 H2>H3@2021-01-25",
            ContactFile.Read(PathOf("stays-hospital.csv"), stays).Spelled()
        );
        Assert.Equal("A/1>A/2@1 B/2>B/3@2", ContactFile.Read(PathOf("two-part-id.csv"), parts).Spelled());
    }

    [Theory]
    [InlineData("from,to,month,yr\nA,B,11,21\nB,C,1,22\n", "A>B@2021-11-01 B>C@2022-01-01")]
    [InlineData("from,to,year,week\nA,B,2021.0,50.0\n", "A>B@2021-12-13")]
    [InlineData("from,to,date\nA,B,2021.11\nB,C,2022.1\n", "A>B@2021-11-01 B>C@2022-10-01")]
    [InlineData("from,to,movement_date,birth_date,seen\nA,B,2021-01-05,2020-01-01,2021-02-05\n", "A>B@2021-01-05")]
    [InlineData("from,to,time_seconds\nA,B,90000\nB,C,20\n", "A>B@90000 B>C@20")]
    [InlineData("1,2,2021-01-05,cattle\n3,4,2021-01-06,cattle\n", "1>2@2021-01-05 3>4@2021-01-06")]
    [InlineData("from,to,t\nA,B,2021-01-05\nB,C,2021-01-05 00:20\n", "A>B@2021-01-05 B>C@2021-01-05T00:20:00")]
    [InlineData(",A,B,Total,\nA,0,2,2,\nB,1,0,1,\nTotal,1,2,3,\n", "A>B@1 B>A@1")]
    public void Others_of_these_kinds_are_read_with_no_option(string text, string expected)
    {
        ReadResult read = Reader.Read(text);

        Assert.Equal(expected, read.Spelled());
        Assert.Empty(read.Warnings);
    }

    [Theory]
    [InlineData("from,to,registration date,moved\nA,B,2021-01-05,2021-01-01\n", "'registration date' or 'moved'")]
    [InlineData("from,to,month,date_created\nA,B,3,2021-01-05\n", "'month' or 'date_created'")]
    [InlineData("from,to,death_date\nA,B,2021-01-05\n", "'death_date'", "--time")]
    [InlineData("from,to,date\nA,B,2021-14\nB,C,2021-50\n", "--date-format week")]
    [InlineData("7001,12,15,2021-01-05\n7002,15,13,2021-01-06\n7003,13,12,2021-01-07\n", "--source 2 --target 3")]
    [InlineData(",A,B,C\nA,0,some,0\nB,1,0,0\nC,0,0,0\n", "line 2, column 3: 'some' is not a flow")]
    public void Others_of_these_kinds_are_refused(string text, params string[] phrases) =>
        Reader.Refuses(() => Reader.Read(text), phrases);

    [Fact]
    public void A_time_of_day_as_a_number_is_a_warning_until_it_is_named()
    {
        const string Text = "from,to,date,time\nA,B,2021-01-05 00:00:00,830\n";

        Says(Assert.Single(Reader.Read(Text).Warnings), "date+time");
        Assert.Equal("A>B@2021-01-05T08:30:00", Reader.Read(Text, new() { Time = "date+time" }).Spelled());
    }

    [Fact]
    public void The_word_unknown_is_never_a_node() =>
        Assert.Equal(["A", "B"], Reader.Read("from,to,t\nA,Unknown,1\nunknown,B,2\nA,B,3\n").Contacts.Nodes);

    [Fact]
    public void A_run_that_fails_still_says_how_the_file_was_read_and_cut() =>
        sandbox
            .RunOnFixtures("assess dropped-window.csv --index-case K9")
            .Refused("Read dropped-window.csv", "Dropped 1 window", "'K9' has no contact in the snapshots");

    [Fact]
    public void Links_are_said_to_be_summed_over_the_snapshots() =>
        Says(
            sandbox.RunOnFixtures("describe links-counted-twice.csv").Succeeded().Output,
            "3 directed links, summed over the snapshots",
            "1 distinct link"
        );

    [Fact]
    public void Thousands_of_small_tables_take_little_memory_each()
    {
        const int Tables = 2_000;
        byte[] archive = Reader.Zip(
            Enumerable.Range(0, Tables).Select(i => ($"{i}.csv", $"from,to,t\nA,B,{i}\n".Utf8()))
        );

        long before = GC.GetAllocatedBytesForCurrentThread();
        ReadResult read = Reader.Read(archive, new() { Threads = 1 });
        long perTable = (GC.GetAllocatedBytesForCurrentThread() - before) / Tables;

        Assert.Equal(Tables, read.Contacts.Count);
        Assert.InRange(perTable, 0, 300_000);
    }

    private ToolRun Trace(string line) =>
        sandbox.RunOnFixtures(
            $"trace {line}{(line.Contains("--index-case", StringComparison.Ordinal) ? "" : " --index-case K1")}"
        );
}
