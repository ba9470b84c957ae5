using System.Text.Json.Nodes;
using Forewarn.Serving;

namespace Forewarn.Tests;

public sealed class CaseFolderTests : IDisposable
{
    private static readonly string[] SampleEntries =
    [
        "007 positive 2024-03-12",
        "B negative 2024-03-13",
        "D negative 2024-03-14",
    ];

    private readonly Sandbox sandbox = new();

    private string Folder => sandbox.PathOf("case");

    private string Log => Path.Combine(Folder, "entries.jsonl");

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public async Task A_folder_of_format_1_opens_with_its_files_settings_and_entries()
    {
        CopySample();
        await using RunningApp app = await RunningApp.Start(Folder);

        Assert.Equal(SampleEntries, await app.Entries());
        Assert.Equal(["A", "B", "C", "D", "E"], (await app.Leaders()).Order());
        Assert.Equal("2024-03-11", (string)(await app.Get("state"))["data"]!["lastContact"]!);
        Assert.EndsWith("--disease fmd --horizon 7d --effort 0.1", (string)(await app.Get("list"))["command"]!);
    }

    [Fact]
    public async Task Entries_survive_a_kill_and_the_folder_opens_elsewhere()
    {
        await using (ServedApp killed = await ServedApp.Start(Folder, ServedApp.Tool))
        {
            await killed.Hurry();
            await killed.Upload("movements", "moves.csv", AppInputs.Movements("yyyy-MM-dd", ','));
            await killed.Enter("farm-01", "positive", AppInputs.Today);
            Assert.Contains("already open", Assert.Throws<ForewarnException>(() => CaseFolder.Open(Folder)).Message);
            await killed.Enter("farm-02", "negative", AppInputs.Today);
        }

        Directory.Move(Folder, sandbox.PathOf("moved"));
        await using RunningApp app = await RunningApp.Start(sandbox.PathOf("moved"));
        Assert.Equal(["farm-01 positive 2024-06-14", "farm-02 negative 2024-06-14"], await app.Entries());
        Assert.NotEmpty(await app.Leaders());
    }

    [Fact]
    public void A_log_that_is_cut_at_any_byte_keeps_its_whole_lines_and_takes_more()
    {
        CopySample();
        byte[] whole = File.ReadAllBytes(Log);
        int lastLine = Array.LastIndexOf(whole, (byte)'\n', whole.Length - 2) + 1;
        int lines = whole.Count(letter => letter == '\n');
        for (int length = lastLine - 1; length <= whole.Length; length++)
        {
            File.WriteAllBytes(Log, whole[..length]);
            new EntryLog(Log).Add([new Entry("E", Finding.Positive, "2024-03-15")]);

            var reopened = new EntryLog(Log);
            Assert.Equal(length >= whole.Length - 1 ? lines + 1 : lines, reopened.LineCount);
            Assert.Equal("E", reopened.Standing[^1].Node);
        }
    }

    [Theory]
    [InlineData("entries.jsonl", "\"correct\"", "\"corr", "Line 3 of")]
    [InlineData("case.json", "\"format\": 1", "\"format\": 2", "from a later Forewarn")]
    [InlineData("case.json", "\"format\": 1", "\"format\": \"", "is damaged")]
    [InlineData("case.json", "\"movements-", "\"../movements-", "is damaged")]
    public void A_damaged_or_later_folder_is_refused_and_left_as_it_is(string file, string old, string put, string why)
    {
        CopySample();
        string path = Path.Combine(Folder, file);
        string text = File.ReadAllText(path).Replace(old, put, StringComparison.Ordinal);
        File.WriteAllText(path, text);

        Assert.Contains(why, Assert.Throws<ForewarnException>(() => CaseFolder.Open(Folder)).Message);
        Assert.Equal(text, File.ReadAllText(path));
    }

    [Fact]
    public async Task An_entry_that_cannot_be_written_is_not_shown_as_saved()
    {
        await using RunningApp app = await RunningApp.StartWithOutbreak(Folder);
        string[] leaders = await app.Leaders();
        File.Move(Log, Log + ".away");
        Directory.CreateDirectory(Log);

        var entry = new
        {
            node = "farm-02",
            result = "positive",
            date = AppInputs.Today,
        };
        Assert.Contains("Could not save", await app.Refusal("entries", entry));
        Assert.Single(await app.Entries());
        Assert.Equal(leaders, await app.Leaders());

        Directory.Delete(Log);
        File.Move(Log + ".away", Log);
        await app.Post("entries", entry);
        Assert.Equal(2, new EntryLog(Log).Standing.Count);
    }

    [Fact]
    public async Task A_bad_file_keeps_the_entries_and_the_last_good_list_even_after_a_restart()
    {
        string list;
        await using (RunningApp first = await RunningApp.StartWithOutbreak(Folder))
        {
            list = (await first.Get("list")).ToJsonString();
            await first.Upload("movements", "scan.pdf", "%PDF-1.7");
            Assert.Equal(list, (await first.Get("list")).ToJsonString());
        }

        await using RunningApp app = await RunningApp.Start(Folder);
        JsonNode state = await app.Settled();
        Assert.StartsWith("'scan.pdf' is a PDF", (string)state["jobs"]!["reading"]!["problem"]!["message"]!);
        Assert.False((bool)state["listIsCurrent"]!);
        Assert.Equal(list, (await app.Get("list")).ToJsonString());
        Assert.Single(await app.Entries());

        await app.Post("files/remove", new { stored = (string)state["files"]![1]!["stored"]! });
        Assert.NotEmpty(await app.Leaders());
    }

    [Fact]
    public async Task A_new_case_puts_the_old_one_aside_where_it_still_opens()
    {
        CopySample();
        await using RunningApp app = await RunningApp.Start(Folder);
        string[] leaders = await app.Leaders();
        await app.Post("new-case");

        JsonNode state = await app.Settled();
        Assert.True((bool)state["isEmpty"]!);
        Assert.Null(state["listId"]);
        string aside = Assert.Single(Directory.GetDirectories(Path.Combine(Folder, "earlier")));
        await using RunningApp earlier = await RunningApp.Start(aside);
        Assert.Equal(SampleEntries, await earlier.Entries());
        Assert.Equal(leaders, await earlier.Leaders());
    }

    private void CopySample() => sandbox.Copy(Repository.PathOf("tests/Forewarn.Tests/App/Samples/format-1"), "case");
}
