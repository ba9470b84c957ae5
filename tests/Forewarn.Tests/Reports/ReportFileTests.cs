using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Forewarn.Reports;

namespace Forewarn.Tests;

public sealed class ReportFileTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData(
        "assess --index-case n0 --infected-since 5 --method loyalty",
        "traced routes risk_by_rank expected_infections map risk_by_region risk_by_type track_record"
    )]
    [InlineData(
        "describe",
        "size in_degree out_degree overlap loyalty transitions loyalty_by_degree social_strategy "
            + "adjacency_correlation cosine_similarity"
    )]
    [InlineData("simulate --index-case n0 --index-case n5", "incidence cumulative sizes incidence_curves")]
    [InlineData("trace --index-case n0", "chain_in chain_out growth_in growth_out")]
    [InlineData("trace --all", "ingoing_chains outgoing_chains")]
    [InlineData(
        "validate --transmission 0.5 --runs 10 --sample 40",
        "capture calibration auc_by_method average_precision_lead risk_ratio predictive_power pearson "
            + "potentials transitions"
    )]
    [InlineData("sweep --steps 2,3 --sample 40", "nu_by_steps shares_by_steps nu omega pi_loyal pi_disloyal")]
    public void Each_figure_is_in_the_report_and_stands_alone_with_its_numbers(string command, string figures) =>
        AssertFigures(
            sandbox.Run([.. command.Split(' '), sandbox.Contacts(), "--attributes", sandbox.Attributes()]),
            figures
        );

    [Fact]
    public void The_models_curves_lie_within_their_bands()
    {
        ToolRun run = sandbox.Run("sweep", "--size", "300", "--realisations", "4", "--sample", "30");

        AssertFigures(run, "nu omega in_degree loyalty link_memory zero_loyalty stay_loyal stay_disloyal");
        var bands = run.Rows("figures/omega.csv").FindAll(row => row["low"] != "");
        Assert.Equal(
            ["memory 0.3, 95%", "memory 0.3, 50%", "memory 0.7, 95%", "memory 0.7, 50%"],
            bands.Select(row => row["series"]).Distinct()
        );
        Assert.All(bands, row => Assert.InRange(row.Number("density"), row.Number("low"), row.Number("high")));
    }

    [Fact]
    public void Expected_infections_and_totals_add_up_the_risk_table()
    {
        ToolRun run = sandbox.AssessHub();
        var risks = run.Rows("risk.csv");

        var curve = run.Rows("figures/expected_infections.csv")
            .FindAll(row => row["series"] == "From the top of the list");
        Assert.Equal(risks.Count, curve[^1].Number("checked"));
        Assert.All(curve, point =>
            Assert.Equal(
                risks.Take((int)point.Number("checked")).Sum(row => row.Number("risk")),
                point.Number("expected_infections"),
                1e-6
            )
        );
        var regions = run.Rows("figures/risk_by_region.csv");
        Assert.Equal(["North", "Västra", "(not given)"], regions.Select(row => row["region"]));
        Assert.All(regions, total =>
            Assert.Equal(
                risks
                    .Where(row => row["region"] == total["region"].Replace("(not given)", ""))
                    .Sum(row => row.Number("risk")),
                total.Number("expected_infections"),
                1e-6
            )
        );
    }

    [Fact]
    public void The_geojson_has_a_point_for_every_placed_node_of_the_risk_table_and_the_index_case()
    {
        ToolRun run = sandbox.AssessHub("--infected-since", "5", "--steps", "1");
        JsonNode[] points = [.. JsonNode.Parse(run.Text("risk.geojson"))!["features"]!.AsArray()!];
        var rows = run.Rows("risk.csv").FindAll(row => row["longitude"] != "").ToDictionary(row => row["node"]);

        Assert.True((bool)points[0]["properties"]!["index_case"]!);
        Assert.Equal(rows.Count, points.Length - 1);
        Assert.Contains(rows.Values, row => row["risk"] == "");
        Assert.All(points.Skip(1), point =>
        {
            JsonNode properties = point["properties"]!;
            var row = rows[(string)properties["node"]!];
            Assert.Equal(
                [row.Number("longitude"), row.Number("latitude")],
                point["geometry"]!["coordinates"]!.AsArray().Select(value => (double)value!)
            );
            Assert.Equal(row["risk"] == "" ? -1 : row.Number("risk"), (double?)properties["risk"] ?? -1, 1e-9);
            Assert.Equal(row["traced"] == "yes", (bool)properties["traced"]!);
        });
    }

    [Fact]
    public void A_long_list_with_long_attributes_is_cut_and_says_where_the_whole_is()
    {
        const int Nodes = 2600;
        string note = new('é', 150);
        string attributes = sandbox.Write(
            "nodes.csv",
            "id,a,b,c\n" + string.Concat(Enumerable.Range(0, Nodes).Select(node => $"n{node},{note},{note},{note}\n"))
        );
        ToolRun run = sandbox.Run(
            "assess",
            sandbox.Contacts(Nodes),
            "--attributes",
            attributes,
            "--index-case",
            "n0",
            "--infected-since",
            "1",
            "--method",
            "loyalty",
            "--sample",
            "20"
        );

        string html = run.Text("report.html");
        Assert.InRange(html.Length, 1, 5_000_000);
        Assert.Equal(
            2,
            Regex.Count(
                html,
                @"This table is cut: it holds the first [\d,]+ of 2,\d{3} rows\. The whole is in risk\.csv"
            )
        );
    }

    [Fact]
    public void The_first_screen_names_the_top_of_the_list_the_period_and_the_track_record()
    {
        Assessment assessment = Assessment.Run(
            Histories.Random(seed: 3, nodes: 120, links: 360, snapshots: 5),
            ["n0"],
            ForecastMethods.Loyalty
        );
        string html = Report.Of(assessment).Html;
        string firstScreen = html[
            html.IndexOf("<main>", StringComparison.Ordinal)..html.IndexOf("<nav", StringComparison.Ordinal)
        ];

        Assert.Equal(
            assessment.Ranking.Take(8).Select(node => node.Id),
            Regex.Matches(firstScreen, "<li><b>(.*?)</b>").Select(match => match.Groups[1].Value)
        );
        Assert.Contains("Time 6 up to 7", firstScreen, StringComparison.Ordinal);
        Assert.Contains(
            $"{Words.Amount(assessment.TrackRecord!.InfectedInTop)} of the first {assessment.TrackRecord.Top} "
                + "were infected",
            firstScreen,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void An_id_with_characters_that_XML_forbids_still_gives_a_valid_figure()
    {
        const string Links = "A>b\u0001\uFFFFc";
        Report report = Report.Of(ContactTrace.Run(Histories.Log(Links, Links), ["A"]));

        Assert.Contains(
            "b  c",
            XDocument.Parse(report.Figures.Single(figure => figure.Name == "chain_out").Svg).Root!.Value,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Routes_from_an_index_case_that_has_gone_quiet_use_earlier_links_and_say_so()
    {
        Assessment assessment = Assessment.Run(
            Histories.Of("A>B B>C D>E", "A>B B>C", "B>C D>E"),
            ["A"],
            ForecastMethods.Degree
        );
        Figure routes = Report.Of(assessment).Figures.Single(figure => figure.Name == "routes");

        Assert.Equal(
            [
                ["C", 1.0, "A", "B", 2.0],
                ["C", 2.0, "B", "C", 3.0],
            ],
            routes.Numbers.Rows
        );
        Assert.Contains("earlier records are used", routes.Caption, StringComparison.Ordinal);
        Assert.Contains(
            "No route of up to 6 links in past records leads to E",
            routes.Caption,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void An_empty_list_never_reads_as_good_news()
    {
        string contacts = sandbox.Write("contacts.csv", "source,target,time\nA,B,1\nB,C,1\nA,B,2\nB,C,2\nB,C,3\n");
        string html = sandbox.Run("assess", contacts, "--index-case", "A", "--method", "loyalty").Text("report.html");

        Assert.Contains(
            "The forecast is empty. That does not mean that nobody is at risk.",
            html,
            StringComparison.Ordinal
        );
        Assert.Contains("has no outgoing link", html, StringComparison.Ordinal);
    }

    [Fact]
    public void A_figure_without_values_says_why_and_has_no_file()
    {
        ToolRun run = sandbox.Run(
            "describe",
            sandbox.Write("contacts.csv", "source,target,time\nA,B,1\n"),
            "--window",
            "1"
        );

        Assert.Contains(
            "There is only one snapshot, so there is nothing to compare it with.",
            run.Text("report.html"),
            StringComparison.Ordinal
        );
        Assert.Contains("there are no months to show", run.Text("report.html"), StringComparison.Ordinal);
        Assert.False(File.Exists(Path.Combine(run.Folder, "figures", "overlap.svg")));
    }

    [Fact]
    public void The_command_shown_spells_out_saved_options_and_quotes_what_a_shell_would_split()
    {
        string contacts = sandbox.Write("contacts.csv", "source,target,time\nHill farm,B,1\n");
        string html = sandbox
            .Run("trace", contacts, "--index-case", "Hill farm", "@" + sandbox.Write("saved.txt", "--max-distance 2"))
            .Text("report.html");

        string command = WebUtility.HtmlDecode(
            Regex.Replace(Regex.Match(html, "<code>.*</code>").Value, "<[^>]*>", "")
        );
        Assert.Matches("""^forewarn trace \S+ --index-case ['"]Hill farm['"] --max-distance 2 --out""", command);
    }

    [Fact]
    public void The_library_gives_the_same_report_in_every_locale()
    {
        History history = Histories.Random(seed: 2, nodes: 1500, links: 3000, snapshots: 4);
        Assessment assessment = Assessment.Run(history, ["n0"], ForecastMethods.Loyalty);
        Simulation simulation = Simulation.RunAll(history);
        string[] In(CultureInfo culture)
        {
            CultureInfo before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = culture;
            try
            {
                return [Report.Of(assessment).Html, Report.Of(simulation).Html];
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        }

        var comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        comma.NumberFormat.NumberDecimalSeparator = ",";
        comma.NumberFormat.NumberGroupSeparator = ".";
        comma.NumberFormat.NegativeSign = "−";

        Assert.Equal(In(CultureInfo.InvariantCulture), In(comma));
    }

    private static void AssertFigures(ToolRun run, string figures)
    {
        string html = run.Text("report.html");
        Assert.All(figures.Split(' '), name =>
        {
            string svg = run.Text($"figures/{name}.svg");
            Assert.Contains(svg, html, StringComparison.Ordinal);
            Assert.Equal("{http://www.w3.org/2000/svg}svg", XDocument.Parse(svg).Root!.Name.ToString());
            Assert.NotEmpty(run.Rows($"figures/{name}.csv"));
        });
        Assert.DoesNotMatch(@"NaN|\bInfinity[""<,]|∞", html);
    }
}
