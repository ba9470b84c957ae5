using Forewarn.Reports;
using PuppeteerSharp;
using PuppeteerSharp.Input;

namespace Forewarn.Tests;

public sealed class OutbreakMapTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const string Markup = "<img src=x onerror=alert(1)>";
    private const string Map = "document.querySelector('.map').outbreakMap";
    private const string Details = ".map-details p";

    private readonly Sandbox sandbox = new();

    /// <summary>The case lies at 179.99° E. Node 1 is 3 km east of it, across 180°, and node 2 is 3 km north.</summary>
    private static OutbreakMap Island =>
        new()
        {
            Nodes = new(["0", "1", "2", "3", Markup]),
            Attributes = new()
            {
                Places = [(179.99, -60), (-179.95604, -60), (179.99, -59.97302), null, (178, -61)],
                PlacesAreDegrees = true,
                Types = ["market", "farm", null, null, Markup],
            },
            RiskNow = [1, 0.4, 0.002, 0.5, 0],
            RiskAhead = [1, 0.999, 0.35, 0.5, 0],
            Status = [NodeStatus.Positive, NodeStatus.None, NodeStatus.Negative, NodeStatus.None, NodeStatus.None],
            Details = node => node == 4 ? Markup : $"About {node}",
            ZonesKm = [3, 10],
            Boundaries =
            [
                [(179.9, -60.05), (-179.9, -60.05)],
            ],
        };

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public async Task It_opens_on_the_outbreak_with_true_zones_across_180_degrees()
    {
        await using OpenReport report = await Open(Island);
        Spot centre = await SpotOf(report, "0");
        Spot east = await SpotOf(report, "1");
        Spot north = await SpotOf(report, "2");
        double radius = await Read<double>(report, $"{Map}.terrain.zones[0][0].radius * {Map}.view.scale");
        Assert.Equal(1, (east.Left - centre.Left) / radius, 0.005);
        Assert.Equal(1, (centre.Top - north.Top) / radius, 0.005);

        double metresPerPixel = await Read<double>(
            report,
            $"{Map}.terrain.metresPerStep({Map}.view.y) / {Map}.view.scale"
        );
        Assert.Equal(3000, radius * metresPerPixel, 15.0);
        Assert.InRange(await Read<double>(report, $"{Map}.view.height") * metresPerPixel, 20_000, 25_000);
        Assert.Equal("d55e00", await ColourAt(report, "0"));
        Assert.Contains("Within 10 km of a case", await report.Texts(".map-legend li"));
        Assert.Contains("1 node", Assert.Single(await report.Texts(".map-note")), StringComparison.Ordinal);
        Assert.Empty(report.Incidents);
    }

    [Fact]
    public async Task The_mouse_selects_drags_and_zooms_and_the_switch_recolours()
    {
        await using OpenReport report = await Open(Island);
        Spot before = await SpotOf(report, "1");
        IMouse mouse = report.Page.Mouse;
        await mouse.ClickAsync((decimal)before.Left, (decimal)before.Top);
        Assert.Equal(["1", "farm", "Risk now: 40%", "Risk ahead: >99%", "About 1"], await report.Texts(Details));

        await mouse.DownAsync();
        await mouse.MoveAsync((decimal)before.Left + 50, (decimal)before.Top);
        await mouse.UpAsync();
        Assert.Equal(before.Left + 50, (await SpotOf(report, "1")).Left, 1.5);

        double scale = await Read<double>(report, $"{Map}.view.scale");
        await mouse.WheelAsync(0, -100);
        await report.Page.WaitForExpressionAsync(Invariant($"{Map}.view.scale > {1.1 * scale}"));
        Assert.Equal(before.Left + 50, (await SpotOf(report, "1")).Left, 2.5);

        Assert.Equal("c3cad1", await ColourAt(report, "2"));
        await report.Page.ClickAsync("[data-risk=ahead]");
        Assert.Equal("14235a", await ColourAt(report, "2"));
        Assert.Empty(report.Incidents);
    }

    [Fact]
    public async Task The_keyboard_moves_selects_and_finds_and_markup_stays_text()
    {
        await using OpenReport report = await Open(Island);
        await report.Page.FocusAsync(".map canvas");
        await report.Page.Keyboard.PressAsync("Enter");
        Assert.Equal(["0", "market", "Positive", "About 0"], await report.Texts(Details));
        await report.Page.Keyboard.PressAsync("ArrowRight");
        await report.Page.Keyboard.PressAsync("Enter");
        Assert.Equal("1", (await report.Texts(Details))[0]);

        await report.Page.TypeAsync(".map-find input", "IMG\n");
        Assert.Equal([Markup, Markup, "Risk now: <0.01%", "Risk ahead: <0.01%", Markup], await report.Texts(Details));
        await report.Page.TypeAsync(".map-find input", "zz\n");
        Assert.StartsWith("No node on the map", Assert.Single(await report.Texts(Details)), StringComparison.Ordinal);
        Assert.Empty(report.Incidents);
    }

    [Fact]
    public async Task Two_fingers_zoom_it_on_a_phone_where_it_fits_the_screen()
    {
        await using OpenReport report = await Open(Island);
        await report.Page.SetViewportAsync(new ViewPortOptions { Width = 400, Height = 800 });
        await report.Page.WaitForExpressionAsync($"{Map}.view.width < 400");
        Assert.Equal(400, await Read<int>(report, "document.documentElement.scrollWidth"));

        Spot centre = await SpotOf(report, "0");
        double scale = await Read<double>(report, $"{Map}.view.scale");
        ICDPSession browser = await report.Page.CreateCDPSessionAsync();
        foreach (var (type, apart) in ((string, int)[])[("touchStart", 40), ("touchMove", 80)])
        {
            object[] touchPoints =
            [
                new
                {
                    id = 0,
                    x = centre.Left - apart,
                    y = centre.Top,
                },
                new
                {
                    id = 1,
                    x = centre.Left + apart,
                    y = centre.Top,
                },
            ];
            await browser.SendAsync("Input.dispatchTouchEvent", new { type, touchPoints });
        }

        await report.Page.WaitForExpressionAsync(Invariant($"Math.abs({Map}.view.scale / {scale} - 2) < 0.05"));
        Assert.Empty(report.Incidents);
    }

    [Fact]
    public async Task A_country_of_holdings_stays_small_and_every_one_can_be_found()
    {
        const int Count = 200_000;
        var random = new Random(1);
        double[] risks = [.. Enumerable.Range(0, Count).Select(_ => Math.Pow(random.NextDouble(), 200))];
        int detailsAsked = 0;
        var map = new OutbreakMap
        {
            Nodes = new([.. Enumerable.Range(0, Count).Select(node => Invariant($"farm-{node:000000}"))]),
            Attributes = new()
            {
                Places = [.. risks.Select(_ => (6e5 * random.NextDouble(), 1e6 * random.NextDouble()))],
            },
            RiskNow = risks,
            RiskAhead = risks,
            Status = new NodeStatus[Count],
            Details = node =>
            {
                detailsAsked++;
                return Invariant($"Received animals from farm-{node}");
            },
        };
        Assert.InRange(Html(map).Length, 0, 3_000_000);
        Assert.Equal(MapData.MostDetailed, detailsAsked);

        await using OpenReport report = await Open(map);
        await report.Page.TypeAsync(".map-find input", "farm-199999\n");
        Assert.Equal("farm-199999", (await report.Texts(Details))[0]);
        Assert.Empty(report.Incidents);
    }

    [Fact]
    public void Without_a_place_the_page_says_why_there_is_no_map() =>
        Assert.Contains(
            "There is no map",
            Html(Island with { Attributes = NodeAttributes.None }),
            StringComparison.Ordinal
        );

    private static string Html(OutbreakMap map)
    {
        var page = new Reports.Page("Test", "A map", "");
        page.Add("map", "Map", map);
        return Report.Of(page, new RunNotes()).Html;
    }

    private static Task<T> Read<T>(OpenReport report, string script) => report.Page.EvaluateExpressionAsync<T>(script);

    /// <summary>Where a node is in the window.</summary>
    private static Task<Spot> SpotOf(OpenReport report, string id) =>
        report.Page.EvaluateFunctionAsync<Spot>(
            $$"""
            id => {
              const { canvas, view, terrain } = {{Map}};
              const frame = canvas.getBoundingClientRect();
              const node = terrain.find(id);
              return { left: frame.left + view.left(terrain.x[node]), top: frame.top + view.top(terrain.y[node]) };
            }
            """,
            id
        );

    /// <summary>
    /// The colour drawn at a node's place, read from a copy so that the browser has no advice to log.
    /// </summary>
    private static Task<string> ColourAt(OpenReport report, string id) =>
        report.Page.EvaluateFunctionAsync<string>(
            $$"""
            async id => {
              await new Promise(requestAnimationFrame);
              const { canvas, view, terrain } = {{Map}};
              const density = canvas.width / view.width;
              const node = terrain.find(id);
              const copy = new OffscreenCanvas(1, 1).getContext("2d");
              copy.drawImage(canvas, -density * view.left(terrain.x[node]), -density * view.top(terrain.y[node]));
              return copy.getImageData(0, 0, 1, 1).data.slice(0, 3)
                .reduce((text, value) => text + value.toString(16).padStart(2, "0"), "");
            }
            """,
            id
        );

    private async Task<OpenReport> Open(OutbreakMap map)
    {
        chromium.SkipIfAbsent();
        sandbox.Write("report.html", Html(map));
        OpenReport report = await chromium.Open(new ToolRun(0, "", "", sandbox.Root));
        await report.Page.WaitForExpressionAsync($"{Map} !== undefined");
        await report.Page.EvaluateExpressionAsync("document.querySelector('.map').scrollIntoView()");
        return report;
    }

    private sealed record Spot(double Left, double Top);
}
