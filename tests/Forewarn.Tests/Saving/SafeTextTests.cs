using System.Net;
using System.Text;
using CsCheck;
using Forewarn.Files;
using Forewarn.Reports;
using Parquet;
using Parquet.Schema;

namespace Forewarn.Tests;

public sealed class SafeTextTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void No_part_of_a_cell_starts_a_formula_wherever_a_spreadsheet_splits_it() =>
        Seeded.Check(
            Gen.String[Gen.Char["a1;,\t\r\n\" =+-@"], 0, 8].Select(text => text + "x"),
            text =>
            {
                using var file = new MemoryStream();
                TableFormat.Write(new Table("t", 1).Text("id", _ => text), "csv", file);
                foreach (string part in Encoding.UTF8.GetString(file.ToArray()).Split(';', '\t', '\r', '\n'))
                {
                    Assert.DoesNotMatch("^[\" ]*[-=+@]", part);
                }

                Assert.Equal(text, FormulaGuard.Guarded(text).Replace("'", "", StringComparison.Ordinal));
            },
            count: 2000
        );

    [Fact]
    public void An_id_with_a_formula_after_a_semicolon_is_guarded_in_every_column()
    {
        ToolRun run = Trace("A,a;=1+1;,2024-01-01");
        Assert.Equal("a;'=1+1;", run.Rows("chains.csv")[0]["node"]);
        Assert.DoesNotContain(";=", run.Text("chains.csv"), StringComparison.Ordinal);
    }

    [Fact]
    public void An_override_of_direction_in_an_id_is_spelled_out_in_the_report_and_its_figures()
    {
        ToolRun run = Trace("A,\u202EB12,2024-01-01\n\u202EB12,farm-345,2024-01-02\nfarm-345,farm-678,2024-01-03");
        foreach (string file in (string[])["report.html", "figures/chain_out.svg"])
        {
            string text = WebUtility.HtmlDecode(run.Text(file));
            Assert.DoesNotContain('\u202E', text);
            Assert.Contains(@"\u202EB12", text, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("אב > גד > 12", "[אב] > [גד] > 12")]
    [InlineData("from مزرعة النور, אב-7 and B", "from [مزرعة النور], [אב-7] and B")]
    [InlineData("مزرعة النور", "مزرعة النور")]
    [InlineData("Västra → B", "Västra → B")]
    public void Right_to_left_ids_are_isolated_from_their_neighbours(string text, string expected) =>
        Assert.Equal(expected, Bidi.Isolated(text).Replace('\u2068', '[').Replace('\u2069', ']'));

    [Fact]
    public void A_cell_too_long_for_Excel_is_cut_with_a_warning()
    {
        string attributes = sandbox.Write("nodes.csv", $"id,notes\nB,{new string('n', 32_768)}\n");
        ToolRun run = Trace("A,B,2024-01-01", "--attributes", attributes, "--format", "xlsx");
        const string Warning =
            "chains.xlsx has 1 cell cut to Excel's limit of 32,767 characters, first in column 'notes'";
        Assert.Contains(Warning, run.Errors, StringComparison.Ordinal);
        Assert.Contains(Warning, run.Text("summary.json"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("2024-01-01")]
    [InlineData("2024-01-01 10:30")]
    [InlineData("7")]
    public async Task A_time_column_of_Parquet_has_the_same_type_with_and_without_values(string time)
    {
        async Task<string[]> Types(string contact)
        {
            string exclude = sandbox.Write("exclude.txt", "Z\n");
            ToolRun run = Trace($"{contact},{time}\nC,D,{time}", "--exclude", exclude, "--format", "parquet");
            await using ParquetReader file = await ParquetReader.CreateAsync(
                Path.Combine(run.Folder, "chains.parquet")
            );
            Assert.Equal(contact == "A,Z" ? 0 : 1, file.RowGroupCount);
            return [.. file.Schema.DataFields.Select(TypeOf)];
        }

        Assert.Equal(await Types("A,B"), await Types("A,Z"));
    }

    [Theory]
    [InlineData("demo")]
    [InlineData("sweep --size 50")]
    [InlineData("describe missing.csv")]
    [InlineData("generate registry")]
    public void An_empty_name_for_the_results_is_refused_before_any_work(string command) =>
        sandbox.Run([.. command.Split(' '), "--out", ""]).Refused("--out");

    [Fact]
    public void The_attributes_of_a_packed_registry_keep_both_extensions()
    {
        sandbox.Run("generate", "registry", "--size", "100", "--out", sandbox.PathOf("m.csv.gz")).Succeeded();
        Assert.Equal(
            ["m-attributes.csv.gz", "m.csv.gz"],
            Directory.GetFiles(sandbox.Root).Select(Path.GetFileName).Order(StringComparer.Ordinal)
        );
    }

    private static string TypeOf(DataField field) =>
        $"{field.Name} {field.ClrType} {(field as DateTimeDataField)?.DateTimeFormat}";

    private ToolRun Trace(string rows, params string[] options)
    {
        string contacts = sandbox.Write("moves.csv", $"source,target,time\n{rows}\n");
        return sandbox.Run(["trace", contacts, "--index-case", "A", .. options]).Succeeded();
    }
}
