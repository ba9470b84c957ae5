using ExcelDataReader;
using Forewarn.Files;
using static Forewarn.Tests.Reader;

namespace Forewarn.Tests;

public sealed class OutputTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    private string Out => sandbox.PathOf("out");

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void A_full_disk_leaves_earlier_results_whole()
    {
        Run("old", "risk.csv");
        using (var folder = new OutputFolder(Out, []))
        {
            folder.Write("summary.json", stream => stream.Write("new"u8));
            Assert.Contains(
                "Earlier results are unchanged",
                Assert
                    .Throws<ForewarnException>(() =>
                        folder.Write("risk.csv", _ => throw new IOException("No space left on device"))
                    )
                    .Message,
                StringComparison.Ordinal
            );
        }

        Assert.Equal("risk.csv=old summary.json=old", Contents());
    }

    [Fact]
    public void A_move_that_fails_takes_back_the_others()
    {
        Run("old", "risk.csv", "sizes.csv");
        Directory.CreateDirectory(Path.Combine(Out, "report.html"));

        Assert.Throws<ForewarnException>(() => Run("new", "risk.csv", "extra.csv", "report.html"));

        Assert.Equal("risk.csv=old sizes.csv=old summary.json=old", Contents());
    }

    [Fact]
    public void What_a_killed_run_left_is_cleared_and_a_live_run_is_not_disturbed()
    {
        using var live = new OutputFolder(Out, []);
        live.Write("live.csv", stream => stream.Write("live"u8));
        Directory.CreateDirectory(Path.Combine(Out, ".forewarn-partial-dead"));
        sandbox.Write("out/.forewarn-partial-dead/risk.csv", "half");
        sandbox.Write("out/.forewarn-partial-dead.lock", "");

        Run("new", "risk.csv");
        live.Commit();
        live.Dispose();

        Assert.Equal("live.csv=live risk.csv=new summary.json=new", Contents());
    }

    [Fact]
    public void An_earlier_runs_other_files_are_set_aside_and_the_users_own_are_not()
    {
        Run("old", "risk.csv", "figures/map.svg");
        sandbox.Write("out/notes.txt", "mine");

        Run("new", "risk.xlsx");

        Assert.Equal(
            "earlier-results/figures/map.svg=old earlier-results/risk.csv=old notes.txt=mine risk.xlsx=new "
                + "summary.json=new",
            Contents()
        );
    }

    [Fact]
    public void An_input_is_not_overwritten_through_a_link()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making links needs a privilege on Windows.");
        Run("old", "risk.csv");
        Directory.CreateSymbolicLink(sandbox.PathOf("alias"), "out");
        File.CreateSymbolicLink(sandbox.PathOf("input.csv"), "alias/risk.csv");
        using var folder = new OutputFolder(Out, [sandbox.PathOf("input.csv")]);

        Assert.Contains(
            "overwrite an input",
            Assert.Throws<ForewarnException>(() => folder.Write("risk.csv", _ => { })).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Text_stays_text_in_every_format()
    {
        string[] ids = ["=1+1", "0506", "-5", "a\u0001b", "_x0041_", "x,\"y\""];
        Table table = new Table("risk", ids.Length)
            .Text("source", row => ids[row])
            .Text("target", _ => "B")
            .Number("risk", row => row == 0 ? double.NaN : 1.0 / 3);

        Assert.StartsWith(
            "source,target,risk\n'=1+1,B,\n0506,B,0.333333333333\n-5,B,",
            System.Text.Encoding.UTF8.GetString(Written(table, "csv")),
            StringComparison.Ordinal
        );
        Assert.All(["xlsx", "parquet"], format =>
            Assert.Equal(string.Join(" ", ids.Select(id => id + ">B@1")), Read(Written(table, format)).Spelled())
        );
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("xlsx")]
    [InlineData("parquet")]
    public void An_empty_table_keeps_its_header(string format) =>
        Refuses(
            () =>
                Read(
                    Written(
                        new Table("risk", 0).Text("source", _ => "").Whole("target", _ => 0).Time("date", _ => null),
                        format
                    )
                ),
            "a header but no rows"
        );

    [Fact]
    public void Rows_past_the_end_of_a_sheet_go_on_to_the_next()
    {
        using var stream = new MemoryStream();
        XlsxTableWriter.Write(new Table("figures/sizes", 3).Whole("n", row => row), stream, sheetRows: 2);
        System.Text.Encoding.RegisterProvider(System.Text.CodePagesEncodingProvider.Instance);
        using IExcelDataReader workbook = ExcelReaderFactory.CreateReader(new MemoryStream(stream.ToArray()));

        Assert.Equal(("sizes", 3), (workbook.Name, workbook.RowCount));
        Assert.True(workbook.NextResult() && workbook.Read() && workbook.Read());
        Assert.Equal(("sizes 2", 2.0), (workbook.Name, workbook.GetDouble(0)));
    }

    private void Run(string content, params string[] names)
    {
        using var folder = new OutputFolder(Out, []);
        Array.ForEach([.. names, "summary.json"], name => folder.Write(name, stream => stream.Write(content.Utf8())));
        folder.Commit();
    }

    private string Contents() =>
        string.Join(
            " ",
            Directory
                .GetFiles(Out, "*", SearchOption.AllDirectories)
                .Where(file => Path.GetFileName(file) != ".forewarn-files")
                .Select(file => $"{Path.GetRelativePath(Out, file).Replace('\\', '/')}={File.ReadAllText(file)}")
                .Order(StringComparer.Ordinal)
        );
}
