using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Forewarn.Files;

namespace Forewarn.Tests;

public sealed class InputCommandTests : IDisposable
{
    private static readonly string[] Rows =
    [
        .. Histories
            .RandomContacts(1, 30, 80, 4)
            .Select(
                (contact, row) =>
                    Invariant($"n{contact.Source},n{contact.Target},{DayOf(contact.Time, row):yyyy-MM-dd}")
            ),
    ];

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void Duplicates_order_self_contacts_and_the_future_do_not_change_the_list()
    {
        string[] options = ["--end", "2020-01-01", "--transmission", "0.5"];
        string clean = Assess(Rows, options).Text("risk.csv");

        ToolRun messy = Assess(
            [.. Rows.Reverse(), .. Rows[..50], "lone,lone,2017-01-01", "a,n1,2020-01-01", "n1,n2,9999-12-31"],
            options
        );

        Assert.Equal(clean, messy.Text("risk.csv"));
        Assert.Equal(1, (int)messy.Summary["input"]!["skipped"]!["self_contact"]!);
        Assert.Contains(
            "373 rows, of which 372 are used; skipped 1 from a node to itself.",
            messy.Output,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("9999-12-31", "--end", "2020-01-01")]
    [InlineData("2201-05-05", "--end", "2020-01-01")]
    [InlineData("2021-11-05", "--end", "2020-01-01")]
    [InlineData("1900-01-01", "--start", "2016-01-01")]
    public void A_stray_date_never_anchors_the_windows(string date, string option, string cut)
    {
        string[] rows = [.. Rows, $"n1,n2,{date}"];

        Assess(rows).Refused("line 322", date, $"{option} {cut}");
        Assert.Equal(Assess(Rows).Text("risk.csv"), Assess(rows, option, cut).Text("risk.csv"));
        Assert.Contains(
            "line 322",
            sandbox.Run("trace", Write(rows), "--index-case", "n1").Succeeded().Errors,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Unix_times_are_dates_under_a_calendar_window_and_other_numbers_are_explained()
    {
        string[] Times(Func<DateTime, double> time) =>
            [
                .. Rows.Select(row =>
                    Invariant($"{row[..^10]}{time(DateTime.Parse(row[^10..], CultureInfo.InvariantCulture))}")
                ),
            ];

        Assert.Equal(
            Assess(Rows).Text("risk.csv"),
            Assess(Times(date => Moment.FromDate(date).Value), "--window", "1y").Text("risk.csv")
        );
        Assess(Times(date => date.DayOfYear), "--window", "2w").Refused("needs dates", "as a number");
    }

    [Fact]
    public void Standard_input_is_read_and_hashed_like_a_file()
    {
        byte[] bytes = File.ReadAllBytes(Write(Rows));
        string fromFile = Assess(Rows).Summary["input"]!["files"]![0]!["sha256"]!.ToString();
        sandbox.StandardInput = new MemoryStream(bytes);

        ToolRun piped = sandbox.Run("simulate", "-", "--all");

        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(bytes)), fromFile);
        Assert.Equal(fromFile, piped.Summary["input"]!["files"]![0]!["sha256"]!.ToString());
    }

    [Theory]
    [InlineData("1")]
    [InlineData("2")]
    public void Each_of_several_files_gets_its_own_checksum(string threads)
    {
        string[] paths = [.. Enumerable.Range(1, 3).Select(i => sandbox.Write($"edges{i}.txt", $"A B\nB C{i}\n"))];

        ToolRun run = sandbox.Run(["simulate", .. paths, "--all", "--threads", threads]);

        Assert.Equal(
            paths.Select(path => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path)))),
            run.Summary["input"]!["files"]!.AsArray().Select(file => file!["sha256"]!.ToString())
        );
    }

    [Fact]
    public void A_file_without_times_is_one_snapshot()
    {
        string path = sandbox.Write("edges.txt", "A B\nB C\n");

        Assert.Equal(
            ["2", "1"],
            sandbox.Run("simulate", path, "--all").Rows("sizes.csv").Select(row => row["infected"]).Take(2)
        );
        sandbox.Write("edges2.txt", "C A\n");
        Assert.Equal(
            2,
            sandbox.Run("simulate", sandbox.PathOf("edges*.txt"), "--all").Summary["snapshots"]!.AsArray().Count
        );
        sandbox.Run("simulate", path, "--all", "--window", "1y").Refused("each file is one snapshot", "--time");
    }

    [Fact]
    public void Files_about_nodes_shape_the_list_and_never_shadow_its_columns()
    {
        string attributes = sandbox.Write(
            "nodes.csv",
            "id,Risk,type\n" + string.Concat(Enumerable.Range(0, 30).Select(node => $"n{node},high,farm\n"))
        );

        ToolRun run = Assess(
            Rows,
            "--attributes",
            attributes,
            "--exclude",
            sandbox.Write("exclude.txt", "n2\n"),
            "--focus",
            sandbox.Write("focus.txt", "n2\nn3\n")
        );

        Dictionary<string, string> row = Assert.Single(run.Rows("risk.csv"));
        Assert.Equal(("n3", "high", "farm"), (row["node"], row["attribute_Risk"], row["type"]));
        Assert.Equal(
            Rows.Count(line => line.Contains("n2,", StringComparison.Ordinal)),
            (int)run.Summary["input"]!["skipped"]!["excluded"]!
        );
        Assess(Rows, "--focus", sandbox.Write("focus.txt", "N3\n")).Refused("No id in 'focus.txt'", "'n3'");
    }

    [Fact]
    public void Saved_options_describe_a_layout_once_and_typed_ones_win()
    {
        string contacts = sandbox.Write("moves.csv", "Sold by,Bought by,On\n@a,b,05/01/2020\nb,c,06/01/2020\n");
        string saved = sandbox.Write(
            "layout.txt",
            [
                .. Encoding.Unicode.GetPreamble(),
                .. Encoding.Unicode.GetBytes(
                    "# The registry\r\n--source \"Sold by\" --target='Bought by'\r\n"
                        + "--date-format mdy # as exported\r\n--window 1y\r\n"
                ),
            ]
        );

        ToolRun run = sandbox.Run("trace", contacts, "@" + saved, "--date-format", "dmy", "--index-case", "@a");

        Assert.Equal(["2020-01-05", "2020-01-06"], run.Rows("chains.csv").Select(row => row["time"]));
        Assert.Contains("Left out the saved --window", run.Errors, StringComparison.Ordinal);
        sandbox
            .Run("trace", contacts, "@" + sandbox.Write("loop.txt", $"\"@{sandbox.PathOf("loop.txt")}\""))
            .Refused("names itself");
        sandbox
            .Run("trace", contacts, "@" + sandbox.Write("slip.txt", "--sorce 1"))
            .Refused("no option --sorce", "Did you mean --source");
    }

    [Fact]
    public void A_file_named_in_saved_options_is_not_overwritten()
    {
        ToolRun first = Assess(Rows);
        string before = first.Text("risk.csv");

        Assess(Rows, "@" + sandbox.Write("saved.txt", $"--focus \"{sandbox.PathOf("out/risk.csv")}\""))
            .Refused("overwrite an input");

        Assert.Equal(before, first.Text("risk.csv"));
    }

    [Theory]
    [InlineData("registry", "csv.gz")]
    [InlineData("registry", "xlsx")]
    [InlineData("registry", "parquet")]
    [InlineData("memory", "parquet")]
    public void What_generate_writes_reads_back(string kind, string extension)
    {
        string Generated(string name) =>
            ContactFile
                .Read(sandbox.Run("generate", kind, "--size", "200", "--out", sandbox.PathOf(name)).Succeeded().Folder)
                .Spelled();

        Assert.Equal(Generated("plain.csv"), Generated("other." + extension));
    }

    [Theory]
    [InlineData("rocha/contacts.txt", 50_632, "--undirected --window 182 --snapshots 6", "source 1, target 2, time 3")]
    [InlineData(
        "ht09/ht09_contact_list.dat",
        20_818,
        "--undirected --time 1 --source 2 --target 3 --start 0 --window 3600 --min-links 20",
        "source 2, target 3, time 1"
    )]
    [InlineData(
        "ht09/ht09_contact_list.dat",
        20_818,
        "--undirected --start 0 --window 3600 --min-links 20",
        "source 2, target 3, time 1"
    )]
    [InlineData(
        "workplace/workplace_InVS_tij.dat.zip",
        9_827,
        "--undirected --time 1 --source 2 --target 3 --start 0 --window 86400 --min-links 20 --steps 2",
        "time 1"
    )]
    [InlineData("collegemsg/CollegeMsg.txt", 59_835, "--window 1209600", "source 'src', target 'dst'")]
    [InlineData("epicontacttrace/transfers.csv", 70_190, "", "time 't'; times are dates")]
    [InlineData(
        "movenet/example_movement_data.csv",
        5_000,
        "--source departure_cph --target dest_cph --time departure_date",
        "times are dates"
    )]
    [InlineData("movenet/Sweden.csv", 4, "--source Frånppn --target Tillppn --time Avfärdsdatum", "times are dates")]
    public void Public_data_are_read_as_published(string file, int rows, string options, string layout)
    {
        ToolRun run = sandbox.Run([
            "simulate",
            PublicData.File(file),
            "--all",
            .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ]);

        Assert.Equal(rows, (int)run.Summary["input"]!["rows"]!);
        Assert.Contains(layout, run.Output, StringComparison.Ordinal);
    }

    private static DateTime DayOf(int year, int row) => new DateTime(2015 + year, 1, 1).AddDays(row % 80 * 364 / 79);

    private string Write(string[] rows) =>
        sandbox.Write("contacts.csv", "source,target,date\n" + string.Join("\n", rows));

    private ToolRun Assess(string[] rows, params string[] options) =>
        sandbox.Run(["assess", Write(rows), "--index-case", "n1", "--method", "loyalty", .. options]);
}
