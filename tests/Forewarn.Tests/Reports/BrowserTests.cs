using PuppeteerSharp;

namespace Forewarn.Tests;

public sealed class BrowserTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const string Nodes = "#list td.key";

    // Every label that leaves its figure or lies on another, and any sideways scrolling of the page.
    private const string LayoutFaults = """
        () => {
          const faults = document.documentElement.scrollWidth > innerWidth ? ["the page scrolls sideways"] : [];
          const isInside = (a, b) =>
            a.left >= b.left - 1 && a.right <= b.right + 1 && a.top >= b.top - 1 && a.bottom <= b.bottom + 1;
          const overlap = (a, b) =>
            Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
            && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3;
          for (const svg of document.querySelectorAll("svg")) {
            const name = svg.closest("figure").id;
            const labels = [...svg.querySelectorAll("text")]
              .map(text => [text.textContent, text.getBoundingClientRect()]);
            labels.forEach(([text, box], i) => {
              if (!isInside(box, svg.getBoundingClientRect())) faults.push(`${name}: '${text}' is clipped`);
              for (const [other, otherBox] of labels.slice(0, i)) {
                if (overlap(box, otherBox)) faults.push(`${name}: '${text}' lies on '${other}'`);
              }
            });
          }
          return faults;
        }
        """;

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public async Task The_list_is_searched_sorted_and_paged_by_keyboard_without_errors_or_requests()
    {
        ToolRun run = sandbox.AssessHub();
        var rows = run.Rows("risk.csv");
        await using OpenReport report = await chromium.Open(run);
        Assert.Equal(rows.Take(20).Select(row => row["node"]), await report.Texts(Nodes));

        await Press(report, "#list .all");
        Assert.Equal(rows.Select(row => row["node"]), await report.Texts(Nodes));

        // n9 comes before n10, as a person would sort them.
        string[] byId =
        [
            .. rows.Select(row => row["node"]).OrderBy(id => id.Length).ThenBy(id => id, StringComparer.Ordinal),
        ];
        await Press(report, "#list th.key button");
        Assert.Equal(byId, await report.Texts(Nodes));
        await Press(report, "#list th.key button");
        Assert.Equal(byId.Reverse(), await report.Texts(Nodes));

        await Press(report, "#list th.bar button");
        Assert.Equal(rows.OrderBy(row => row.Number("risk")).Select(row => row["node"]), await report.Texts(Nodes));

        await report.Page.TypeAsync("#list input", "VASTRA market");
        string[] expected =
        [
            .. rows.Where(row => row["region"] == "Västra" && row["type"] == "market")
                .Select(row => row["node"])
                .Order(),
        ];
        Assert.NotEmpty(expected);
        Assert.Equal(expected, (await report.Texts(Nodes)).Order());

        await report.Page.TypeAsync("#list input", "zz");
        Assert.Empty(await report.Texts(Nodes));
        Assert.StartsWith(
            "No match",
            Assert.Single(await report.Texts("#list [role=status]")),
            StringComparison.Ordinal
        );
        Assert.Empty(report.Incidents);
    }

    [Theory]
    [InlineData("assess --infected-since 4 --method loyalty")]
    [InlineData("trace")]
    [InlineData("simulate")]
    public async Task Ids_and_attributes_that_hold_markup_stay_text(string command)
    {
        const string IndexCase = "</title><i>a</i>";
        const string Id = "<img src=x onerror=alert(1)>";
        const string Region = "</svg><script>alert(2)</script>";
        const string Column = "'><u>x</u>";
        string contacts = sandbox.Write(
            "contacts.csv",
            "source,target,time\n"
                + string.Concat(
                    Enumerable.Range(1, 4).Select(time => $"{IndexCase},{Id},{time}\n{Id},b&amp;c,{time}\n")
                )
        );
        string attributes = sandbox.Write("nodes.csv", $"id,region,{Column}\n{Id},{Region},<i>v</i>\n");
        ToolRun run = sandbox.Run([
            .. command.Split(' '),
            contacts,
            "--attributes",
            attributes,
            "--index-case",
            IndexCase,
        ]);
        await using OpenReport report = await chromium.Open(run);

        Assert.Contains(IndexCase, Assert.Single(await report.Texts("h1")), StringComparison.Ordinal);
        Assert.Superset(
            new HashSet<string> { Id, Region, Column, "<i>v</i>" },
            (await report.Texts("td, th")).ToHashSet()
        );
        Assert.Equal(
            1,
            await report.Page.EvaluateExpressionAsync<int>("document.querySelectorAll('script, img, i, u').length")
        );
        Assert.Empty(report.Incidents);
        Assert.All(Directory.GetFiles(Path.Combine(run.Folder, "figures"), "*.svg"), file =>
            Assert.DoesNotContain(System.Xml.Linq.XDocument.Load(file).Descendants(), element =>
                element.Name.LocalName is "script" or "img" or "i"
            )
        );
    }

    [Fact]
    public async Task Traced_nodes_come_first_and_apart_from_the_forecast()
    {
        ToolRun run = sandbox.Run(
            "assess",
            sandbox.Contacts(),
            "--index-case",
            "n0",
            "--infected-since",
            "5",
            "--max-distance",
            "1",
            "--method",
            "loyalty"
        );
        string[] traced =
        [
            .. run.Rows("risk.csv").Where(row => row["traced"] == "yes").Select(row => row["node"]).Order(),
        ];
        await using OpenReport report = await chromium.Open(run);
        await Press(report, "#traced .all");

        Assert.Equal(["Exposed on record", "The forecast list"], (await report.Texts("section h2")).Take(2));
        Assert.Equal(traced, (await report.Texts("#traced .recorded td.key")).Order());
        Assert.Equal($"First: {traced.Length} nodes exposed on record", (await report.Texts(".shortlist h3"))[0]);
        Assert.DoesNotContain("Risk", await report.Texts("#traced th"));
    }

    [Theory]
    [InlineData("assess --index-case n0 --infected-since 4 --sample 40")]
    [InlineData("describe")]
    [InlineData("simulate --all")]
    [InlineData("trace --index-case n0")]
    [InlineData("validate --transmission 0.5 --runs 10 --sample 40")]
    [InlineData("sweep --threshold 0.1,0.3 --sample 40")]
    public async Task No_label_is_clipped_or_overlaps_on_a_desktop_or_a_phone(string command)
    {
        chromium.SkipIfAbsent();
        await CheckLayout(
            sandbox.Run([.. command.Split(' '), sandbox.Contacts(), "--attributes", sandbox.Attributes()])
        );
    }

    [Fact]
    public async Task Nor_on_the_demo()
    {
        chromium.SkipIfAbsent();
        await CheckLayout(sandbox.Run("demo"));
    }

    private static async Task Press(OpenReport report, string button)
    {
        await report.Page.FocusAsync(button);
        await report.Page.Keyboard.PressAsync("Enter");
    }

    private async Task CheckLayout(ToolRun run)
    {
        await using OpenReport report = await chromium.Open(run);
        Assert.NotEmpty(await report.Texts("svg text"));
        foreach (int width in (int[])[1280, 360])
        {
            await report.Page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 800 });
            Assert.Empty(await report.Page.EvaluateFunctionAsync<string[]>(LayoutFaults));
        }

        Assert.Empty(report.Incidents);
    }
}
