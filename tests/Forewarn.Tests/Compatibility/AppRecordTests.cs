using System.Text.Json.Nodes;

namespace Forewarn.Tests;

/// <summary>Holds the app to the routes that release 0.2.0 answered, and to a case folder that it made.</summary>
public sealed class AppRecordTests : IDisposable
{
    private const string Results = "holding;date;result\nfarm-27;13/06/2024;positive\n007;13/06/2024;negative\n";
    private const string CodedResults = "holding,date,result\nfarm-09,2024-06-14,A\nfarm-10,2024-06-14,B\n";
    private const string Borders = """{"type":"LineString","coordinates":[[9,45],[9.5,45.4]]}""";

    private static readonly Release Release = Release.Second;

    private static readonly string[] Downloads =
    [
        "downloads/risk.xlsx",
        "downloads/risk.geojson",
        "downloads/zones.geojson",
        "downloads/report.html",
        "analysis/table",
    ];

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public async Task Every_route_answers_with_all_the_keys_that_it_had()
    {
        if (Release.Tool is string tool)
        {
            await Record(tool);
        }

        await using RunningApp app = await RunningApp.Start(sandbox.PathOf("case"));
        Assert.Empty(Release.Load<string[]>("app-keys").Except(await UseEveryRoute(app)));
        Assert.Equal(Release.Load<string[]>("app-standing"), await app.Entries());
    }

    [Fact]
    public async Task A_case_folder_that_the_release_made_opens_whole_and_takes_more()
    {
        string folder = sandbox.Copy(Release.PathOf("stored/case"), "case");
        byte[] log = File.ReadAllBytes(Path.Combine(folder, "entries.jsonl"));
        await using (RunningApp app = await RunningApp.Start(folder))
        {
            Assert.Empty(Release.Load<string[]>("app-case").Except(await ContentOf(app)));
            Assert.NotEmpty(await app.Leaders());
            await app.Enter("farm-03", "negative", AppInputs.Today);
        }

        await using RunningApp again = await RunningApp.Start(folder);
        string[] standing = [.. Release.Load<string[]>("app-standing"), "farm-03 negative 2024-06-14"];
        Assert.Equal(standing, await again.Entries());
        Assert.Equal(log, File.ReadAllBytes(Path.Combine(folder, "entries.jsonl"))[..log.Length]);

        await using RunningApp earlier = await RunningApp.Start(Directory.GetDirectories($"{folder}/earlier").Single());
        Assert.Equal(["farm-05 positive 2024-06-14"], await earlier.Entries());
        Assert.NotEmpty(await earlier.Leaders());
    }

    /// <summary>The files, settings, entries and open question of a case.</summary>
    private static async Task<string[]> ContentOf(AppClient app)
    {
        JsonNode state = await app.Settled();
        JsonNode data = state["data"]!;
        IEnumerable<JsonNode?> settings = state["fields"]!.AsArray().Where(field => (string?)field!["value"] != "");
        string[] parts = ["number", "node", "result", "date", "infectedSince", "isolated"];
        return
        [
            .. state["files"]!.AsArray().Select(file => $"{file!["role"]} {file["stored"]} {file["name"]}"),
            .. settings.Select(field => $"{field!["group"]} {field["name"]} = {field["value"]}"),
            .. from logged in (await app.Get("entries")).AsArray()
            let entry = string.Join('|', parts.Select(part => logged["entry"]![part]))
            select $"{entry} {logged["isUndone"]} {logged["history"]}",
            $"{data["nodeCount"]} {data["contactCount"]} {data["firstContact"]} {data["lastContact"]}",
            $"asks for {state["jobs"]!["importing"]!["problem"]!["question"]!["setting"]}",
        ];
    }

    /// <summary>Builds a case as a program would, and returns the keys of all that was answered.</summary>
    private static async Task<string[]> UseEveryRoute(AppClient app)
    {
        List<string> keys = [];
        async Task Note(params string[] paths)
        {
            await app.Settled();
            foreach (string path in paths)
            {
                keys.AddRange(RunRecord.KeysOf(await app.Get(path), path.Split('?')[0] + ":"));
            }
        }

        await app.Hurry();
        await app.Upload("holdings", "first farms.csv", AppInputs.Holdings);
        await app.Enter("farm-05", "positive", AppInputs.Today);
        await app.Settled();
        await app.Post("new-case");
        Assert.True((bool)(await app.Settled())["isEmpty"]!);

        await app.Upload("movements", "export.csv", AppInputs.Movements("dd/MM/yyyy", ';'));
        await Note("state");
        await AddFiles(app);
        await EnterResults(app);
        await app.Post("analysis", new { question = "trace", node = "farm-01" });
        string stored = (string)(await app.Settled())["files"]![0]!["stored"]!;
        await Note("state", "entries", "list", "map", "visits?filter=farm&skip=0", "nodes?text=farm");
        await Note("node?id=farm-02", "node?id=farm-01", $"preview?stored={stored}");
        await app.Http.GetStringAsync("analysis/report.html");
        foreach (string download in Downloads)
        {
            await app.Post(download);
        }

        await app.Post("import/close");
        await app.Upload("cases", "coded.csv", CodedResults);
        await app.Post("jobs/importing/answer", new { setting = "positive", value = "B" });
        await app.Post("jobs/ranking/cancel");
        await app.Post("jobs/ranking/retry");
        await Note("state");

        // Whether any risk moved clearly depends on the inference.
        return [.. keys.Distinct().Where(key => !key.StartsWith("list:/changes/", StringComparison.Ordinal))];
    }

    private static async Task AddFiles(AppClient app)
    {
        await app.Hurry();
        await app.Post("jobs/reading/answer", new { setting = "date-format", value = "dmy" });
        await app.Post("settings/model", new { disease = "fmd", horizon = "7d" });
        await app.Post("settings/reading", new { region = "none" });
        await app.Post("settings/forecast", new { window = "1mo" });
        await app.Upload("movements", "later.csv", "from,to,date\nfarm-01,farm-04,13/06/2024\n");
        await app.Upload("holdings", "farms.csv", AppInputs.Holdings);
        await app.Upload("excluded", "abattoirs.csv", "id\nfarm-20\n");
        await app.Upload("boundaries", "borders.geojson", Borders);
        JsonNode state = await app.Upload("movements", "slip.csv", "from,to,date\nx,y,13/06/2024\n");
        await app.Post("files/remove", new { stored = (string)state["files"]!.AsArray()[^1]!["stored"]! });
        await app.Settled();
    }

    private static async Task EnterResults(AppClient app)
    {
        await app.Enter("farm-01", "positive", "2024-06-12");
        await app.Enter("farm-02", "negative", AppInputs.Today);
        await app.Enter(AppInputs.FormulaId, "negative", AppInputs.Today);
        var corrected = new
        {
            node = "farm-01",
            result = "positive",
            date = "2024-06-13",
            infectedSince = "2024-06-01",
            isolated = AppInputs.Today,
        };
        await app.Post("entries/1", corrected);
        await app.Post("entries/2/undo");
        await app.Post("entries/3/undo");
        await app.Post("entries/3/restore");
        await app.Upload("cases", "slip.csv", "holding,date,result\nfarm-08,2024-06-13,positive\n");
        await app.Post("import/undo");
        await app.Upload("cases", "lab.csv", Results);
    }

    private async Task Record(string tool)
    {
        string folder = sandbox.PathOf("released");
        await using (ServedApp released = await ServedApp.Start(folder, tool))
        {
            Release.Save("app-keys", await UseEveryRoute(released));
            Release.Save("app-standing", await released.Entries());
            Release.Save("app-case", await ContentOf(released));
        }

        Directory.Delete(Path.Combine(folder, "downloads"), recursive: true);
        foreach (string list in Directory.GetFiles(folder, "last-list.json", SearchOption.AllDirectories))
        {
            File.WriteAllText(list, File.ReadAllText(list).Replace(folder, "case", StringComparison.Ordinal));
        }

        sandbox.Copy(folder, Release.PathOf("stored/case"));
    }
}
