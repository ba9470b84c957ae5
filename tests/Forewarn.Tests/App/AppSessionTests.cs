using System.IO.Compression;
using System.Text.Json.Nodes;
using Forewarn.Serving;

namespace Forewarn.Tests;

public sealed class AppSessionTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    private string Folder => sandbox.PathOf("case");

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public async Task A_new_result_is_ranked_without_reading_the_contacts_again()
    {
        await using RunningApp app = await RunningApp.StartWithOutbreak(Folder);
        string leader = (await app.Leaders())[0];

        // The same length and date, so that only reading the file would show the change.
        string movements = Assert.Single(Directory.GetFiles(Path.Combine(Folder, "inputs")));
        DateTime written = File.GetLastWriteTimeUtc(movements);
        File.WriteAllBytes(movements, new byte[new FileInfo(movements).Length]);
        File.SetLastWriteTimeUtc(movements, written);

        await app.Enter(leader, "negative", AppInputs.Today);
        await app.Leaders();
        JsonArray fell = (await app.Get("list"))["changes"]!["fell"]!.AsArray();
        Assert.Contains(leader, fell.Select(mover => (string)mover!["node"]!));
    }

    [Fact]
    public async Task Slips_in_an_entry_are_refused_with_their_remedy()
    {
        await using RunningApp app = await RunningApp.StartWithOutbreak(Folder);
        Task<string> Refusal(string node, string date, string? infectedSince = null, string result = "positive") =>
            app.Refusal(
                "entries",
                new
                {
                    node,
                    result,
                    date,
                    infectedSince,
                }
            );

        Assert.Contains("choose from the list", await Refusal("farm-99", AppInputs.Today));
        Assert.Contains("saved already", await Refusal(" farm-01 ", AppInputs.Today));
        Assert.Contains("in the future", await Refusal("farm-02", "2924-06-14"));
        Assert.Contains("year in full", await Refusal("farm-02", "0024-06-14"));
        Assert.Contains("after the test", await Refusal("farm-02", AppInputs.Today, "2024-06-15"));
        Assert.Contains("Clear that date", await Refusal("farm-02", AppInputs.Today, "2024-06-01", "negative"));
        Assert.Contains("“Look back” takes a length", await app.Refusal("settings/model", new { lookback = "x" }));
        Assert.Single(await app.Entries());
    }

    [Fact]
    public async Task A_failed_run_keeps_the_list_and_names_the_field_to_mend()
    {
        await using RunningApp app = await RunningApp.StartWithOutbreak(Folder);
        JsonNode before = await app.Settled();
        await app.Post("settings/model", new { today = "someday" });

        JsonNode after = await app.Settled();
        Assert.Contains("“Today”", (string)after["jobs"]!["ranking"]!["problem"]!["message"]!);
        Assert.Equal((string)before["listId"]!, (string)after["listId"]!);
        Assert.False((bool)after["listIsCurrent"]!);
    }

    [Fact]
    public async Task A_file_of_results_becomes_entries_once_its_questions_are_answered()
    {
        const string Cases = "holding;date;result\n007;13/06/2024;A\n=1+1;13/06/2024;B\nelsewhere;13/06/2024;A\n";
        await using RunningApp app = await RunningApp.StartWithOutbreak(Folder);
        async Task<JsonNode> Import()
        {
            await app.Upload("cases", "lab.csv", Cases);
            foreach (var (setting, value) in new[] { ("positive", "B"), ("negative", "A") })
            {
                JsonNode question = (await app.Settled())["jobs"]!["importing"]!["problem"]!["question"]!;
                Assert.Equal(setting, (string)question["setting"]!);
                await app.Post("jobs/importing/answer", new { setting, value });
            }

            return (await app.Settled())["imported"]!;
        }

        Assert.Contains("'elsewhere'", (string)(await Import())["warnings"]![0]!);
        Assert.Equal(["007 negative 2024-06-13", "=1+1 positive 2024-06-13"], (await app.Entries())[1..]);
        Assert.DoesNotContain(AppInputs.FormulaId, await app.Leaders());
        Assert.Equal(2, (int)(await app.Get("list"))["positives"]!);

        await app.Post("import/undo");
        Assert.Single(await app.Entries());
        await Import();
        Assert.Equal(2, (int)(await Import())["repeated"]!);
        Assert.Equal(3, (await app.Entries()).Length);
    }

    [Fact]
    public async Task Holdings_are_found_by_any_part_of_their_id_or_name_and_need_no_movements()
    {
        await using RunningApp app = await RunningApp.Start(Folder);
        await app.Hurry();
        await app.Upload("holdings", "holdings.csv", AppInputs.Holdings);
        async Task<string[]> Found(string text) =>
            [.. (await app.Get($"nodes?text={text}")).AsArray().Select(node => (string)node!["id"]!)];

        Assert.Equal(["farm-05"], await Found("helene FERME"));
        Assert.Equal("farm-12", (await Found("FARM 12"))[0]);
        Assert.Equal("007", (await Found("007"))[0]);
        Assert.Empty(await Found("nowhere"));

        await app.Enter("farm-05", "positive", AppInputs.Today);
        Assert.NotEmpty(await app.Leaders());
    }

    [Fact]
    public async Task The_workbook_has_percentages_numbers_as_numbers_and_a_filter()
    {
        await using RunningApp app = await RunningApp.StartWithOutbreak(Folder);
        await app.Upload("holdings", "farms.csv", "id,animals,postcode\nfarm-02,4321,0123\nfarm-03,87,4567\n");
        await app.Leaders();
        using HttpResponseMessage response = await app.Http.PostAsync("api/downloads/visits.xlsx", null);
        Assert.True(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
        using var workbook = new ZipArchive(await response.Content.ReadAsStreamAsync());
        string Part(string name) => new StreamReader(workbook.GetEntry($"xl/{name}.xml")!.Open()).ReadToEnd();

        Assert.Contains("formatCode=\"0.0%\"", Part("styles"));
        Assert.All(
            ["<autoFilter", "<v>4321</v>", "<t>0123</t>", "<t>4567</t>", "<t>Infected by 2024-06-28</t>"],
            text => Assert.Contains(text, Part("worksheets/sheet1"))
        );
    }

    [Theory]
    [InlineData(
        "3 nodes in a snapshot, such as node-1 and 'node'.",
        "3 holdings in a period, such as node-1 and 'node'."
    )]
    [InlineData("It is rough. Raise ‹effort›. Or give ‹runs›.", "It is rough. Raise “Effort”.")]
    [InlineData("'cases-0123456789ab.csv', line 3 is odd.", "the record is odd.")]
    public void Messages_are_put_in_the_words_and_settings_of_the_page(string message, string shown)
    {
        using CaseFolder folder = CaseFolder.Open(Folder);
        Assert.Equal(shown, new PageWording(folder, folder.Setup).Of(message));
    }

    [Fact]
    public async Task A_job_shows_its_progress_and_keeps_nothing_once_cancelled()
    {
        var gate = new Lock();
        var runner = new JobRunner(gate);
        var started = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        List<string> kept = [];
        runner.Start(
            (progress, cancellation) =>
            {
                progress.Report(new WorkProgress("Counting", 0.5));
                started.SetResult();
                cancellation.WaitHandle.WaitOne();
                return "cancelled";
            },
            kept.Add
        );
        await started.Task;
        Assert.Equal(new JobStatus { IsBusy = true, Progress = new WorkProgress("Counting", 0.5) }, runner.Status);

        lock (gate)
        {
            runner.Cancel();
            Assert.True(runner.Status.WasCancelled);
            runner.Start((_, _) => "next", kept.Add);
        }

        await runner.Ended.WaitAsync(AppClient.Patience);
        Assert.Equal(["next"], kept);
    }
}
