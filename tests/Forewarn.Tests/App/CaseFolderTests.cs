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
            new EntryLog(Log).Append(
                EntryLog.LineOf(LogAction.Add, new Entry("E", Finding.Positive, "2024-03-15") { Number = 5 })
            );

            var reopened = new EntryLog(Log);
            Assert.Equal(length >= whole.Length - 1 ? lines + 1 : lines, reopened.LineCount);
            Assert.Equal("E", reopened.Standing[^1].Node);
        }
    }

    [Theory]
    [InlineData("entries.jsonl", "\"correct\"", "\"corr", "Line 3 of")]
    [InlineData("case.json", "\"format\": 1", "\"format\": 3", "from a later Forewarn")]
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

    [Theory]
    [InlineData("\r")]
    [InlineData("\r\n")]
    public async Task A_log_with_other_line_ends_is_read_whole_and_added_to(string lineEnd)
    {
        CopySample();
        File.WriteAllText(Log, File.ReadAllText(Log).Replace("\n", lineEnd, StringComparison.Ordinal));
        await using RunningApp app = await RunningApp.Start(Folder);
        Assert.Empty((await app.Settled())["notices"]!.AsArray());
        await app.Enter("E", "negative", "2024-03-14");

        Assert.Equal(SampleEntries.Append("E negative 2024-03-14"), await app.Entries());
        Assert.Equal(4, new EntryLog(Log).Standing.Count);
        Assert.Equal(2, (int)JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, "case.json")))!["format"]!);
    }

    [Fact]
    public async Task A_damaged_end_of_the_log_is_kept_and_told()
    {
        CopySample();
        byte[] damaged = File.ReadAllBytes(Log);
        damaged.AsSpan(^300).Clear();
        File.WriteAllBytes(Log, damaged);
        await using RunningApp app = await RunningApp.Start(Folder);
        Assert.Contains("latest changes may be missing", (string)(await app.Settled())["notices"]![0]!["text"]!);
        await app.Enter("E", "negative", "2024-03-14");

        Assert.Equal(damaged, File.ReadAllBytes(Assert.Single(Directory.GetFiles(Path.Combine(Folder, "kept")))));
        Assert.DoesNotContain((byte)0, File.ReadAllBytes(Log));
        await app.Post("notice/dismiss");
        Assert.Empty((await app.Settled())["notices"]!.AsArray());
    }

    [Fact]
    public async Task A_log_that_is_replaced_while_the_app_is_open_is_taken_up_and_the_old_one_kept()
    {
        CopySample();
        byte[] whole = File.ReadAllBytes(Log);
        await using RunningApp app = await RunningApp.Start(Folder);
        await app.Settled();
        string backup = File.ReadLines(Log).First() + "\n";
        File.WriteAllText(Log, backup);

        var entry = new
        {
            node = "E",
            result = "negative",
            date = "2024-03-14",
        };
        Assert.Contains("not saved", await app.Refusal("entries", entry));
        Assert.Equal(backup, File.ReadAllText(Log));
        Assert.Equal(whole, File.ReadAllBytes(Assert.Single(Directory.GetFiles(Path.Combine(Folder, "kept")))));
        Assert.Contains("changed outside Forewarn", (string)(await app.Settled())["notices"]![0]!["text"]!);

        await app.Post("entries", entry);
        Assert.Equal(["007 positive 2024-03-11", "E negative 2024-03-14"], await app.Entries());
        Assert.Equal(2, new EntryLog(Log).LineCount);
    }

    [Fact]
    public async Task A_failed_fsync_is_not_answered_with_saved_and_leaves_no_line()
    {
        CopySample();
        byte[] before = File.ReadAllBytes(Log);
        string[] strace = [Programs.Require("strace"), "-f", "--seccomp-bpf", "-o", sandbox.PathOf("calls"), "-P", Log];
        string[] fault = ["-e", "trace=fsync", "-e", "inject=fsync:error=EIO"];
        await using ServedApp app = await ServedApp.Start(Folder, [.. strace, .. fault, .. ServedApp.Tool]);
        await app.Settled();

        Assert.Contains(
            "Could not save",
            await app.Refusal(
                "entries",
                new
                {
                    node = "E",
                    result = "negative",
                    date = "2024-03-14",
                }
            )
        );
        Assert.Equal(SampleEntries, await app.Entries());
        Assert.Equal(before, File.ReadAllBytes(Log));
    }

    [Fact]
    public void What_a_crash_left_is_cleared_and_nothing_else()
    {
        CopySample();
        sandbox.Write("case/inputs/my notes.txt", "mine");
        string[] before = Directory.GetFiles(Path.Combine(Folder, "inputs"));
        Directory.CreateDirectory(Path.Combine(Folder, $"inputs/demo-{Guid.NewGuid():N}"));
        sandbox.Write("case/inputs/movements-20240313-101010-123.csv", "cut off");
        string draft = sandbox.Write("case/case.json.part", "{");

        CaseFolder.Open(Folder).Dispose();
        Assert.Equal(before.Order(), Directory.GetFileSystemEntries(Path.Combine(Folder, "inputs")).Order());
        Assert.False(File.Exists(draft));
    }

    [Fact]
    public void Without_its_setup_a_case_keeps_the_copies_of_its_files()
    {
        CopySample();
        File.Delete(Path.Combine(Folder, "case.json"));
        CaseFolder.Open(Folder).Dispose();
        Assert.Equal(2, Directory.GetFiles(Path.Combine(Folder, "kept")).Length);
    }

    [Fact]
    public async Task A_case_that_a_crash_left_half_moved_is_moved_whole()
    {
        CopySample();
        string aside = Directory.CreateDirectory(Path.Combine(Folder, "earlier/then")).FullName;
        File.Copy(Path.Combine(Folder, "case.json"), Path.Combine(aside, "case.json"));
        sandbox.Write("case/moving.txt", "then");
        Directory.Move(Path.Combine(Folder, "inputs"), Path.Combine(aside, "inputs"));

        await using RunningApp app = await RunningApp.Start(Folder);
        Assert.True((bool)(await app.Settled())["isEmpty"]!);
        await app.Post("cases/open", new { id = "then" });
        Assert.Equal(SampleEntries, await app.Entries());
        Assert.NotEmpty(await app.Leaders());
    }

    [Fact]
    public async Task A_case_is_moved_only_once_its_jobs_have_ended()
    {
        CopySample();
        using CaseFolder folder = CaseFolder.Open(Folder);
        await using var shelf = new CaseShelf(folder, _ => "");
        CaseSession session = shelf.Session;
        var started = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var mayEnd = new ManualResetEventSlim();
        bool Work(IProgress<WorkProgress> progress, CancellationToken cancellation)
        {
            started.SetResult();
            return mayEnd.Wait(AppClient.Patience, CancellationToken.None);
        }

        var open = new OpenCase(session);
        while (open.Read(read => !read.ListIsCurrent))
        {
            await Task.WhenAll(session.Jobs.Values.Select(job => job.Ended));
        }

        open.Change(changed => changed.Jobs[JobKind.Analysis].Start(Work, _ => { }));
        await started.Task;
        Task moving = shelf.BeginAnew(null);
        Assert.True(File.Exists(Log));
        Assert.Contains("Another case", Assert.Throws<ForewarnException>(() => open.Change(_ => { })).Message);

        mayEnd.Set();
        await moving;
        Assert.False(File.Exists(Log));
    }

    [Fact]
    public async Task The_case_that_was_open_opens_at_the_next_start()
    {
        CopySample();
        await using (RunningApp first = await RunningApp.Start(Folder))
        {
            await first.Post("cases/name?name=March");
            await first.Post("new-case?name=April");
            JsonArray cases = (await first.Get("cases")).AsArray();
            Assert.Equal(["April", "March"], cases.Select(one => (string)one!["name"]!));
            Assert.Contains("no such case", await first.Refusal("cases/open", new { id = ".." }));
            await first.Post("cases/open", new { id = (string)cases[1]!["id"]! });
        }

        await using RunningApp app = await RunningApp.Start(Folder);
        Assert.Equal(SampleEntries, await app.Entries());
        await app.Post("cases/open", new { id = "" });
        Assert.Equal("April", (string)(await app.Settled())["name"]!);
        Assert.Empty(await app.Entries());
    }

    private void CopySample() => sandbox.Copy(Repository.PathOf("tests/Forewarn.Tests/App/Samples/format-1"), "case");
}
