using Forewarn.Files;

namespace Forewarn.Tests;

/// <summary>A folder with a summary holds one whole run, and the earlier results are never lost.</summary>
public sealed class ReplacementTests : IDisposable
{
    private const string Summary = "summary.json";

    // The new run replaces two files, adds one, and sets aside one that displaces a still earlier copy.
    private const string Before =
        "earlier-results/sizes.csv=oldest figures/map.svg=old notes.txt=mine risk.csv=old sizes.csv=old "
        + "summary.json=old";
    private const string After =
        "earlier-results/sizes.csv=old figures/map.svg=new notes.txt=mine risk.csv=new summary.json=new zones.csv=new";

    private readonly Sandbox sandbox = new();
    private int folders;

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void A_kill_at_any_step_and_again_at_any_step_of_the_recovery_mixes_and_loses_nothing()
    {
        string folder = EarlierResults();
        List<string> killed = [];
        SaveNew(folder, () => killed.Add(CopyOf(folder)));
        Assert.Equal(After, Contents(folder));
        Assert.Contains(killed, copy => !File.Exists(Path.Combine(copy, Summary)));

        foreach (string once in killed)
        {
            string expected = Contents(once).Contains("summary.json=new", StringComparison.Ordinal) ? After : Before;
            AssertWholeIfSummarised(once);
            List<string> killedTwice = [];
            StartAndGiveUp(once, () => killedTwice.Add(CopyOf(once)));
            Assert.Equal(expected, Contents(once));

            foreach (string twice in killedTwice)
            {
                AssertWholeIfSummarised(twice);
                SaveNew(twice);
                Assert.Equal(After, Contents(twice));
                Assert.False(Directory.Exists(Path.Combine(twice, Replacement.WorkFolder)));
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1000)]
    public void A_failure_at_any_step_is_undone_at_once_or_else_by_the_next_run(int failingSteps)
    {
        int stepCount = 0;
        SaveNew(EarlierResults(), () => stepCount++);
        Assert.InRange(stepCount, 15, 40);
        for (int first = 1; first <= stepCount; first++)
        {
            string folder = EarlierResults();
            int step = 0;
            void Fail()
            {
                step++;
                if (step >= first && step < first + failingSteps)
                {
                    throw new IOException("Input/output error");
                }
            }

            Exception? error = Record.Exception(() => SaveNew(folder, Fail));
            if (error is null)
            {
                Assert.Equal(After, Contents(folder));
                continue;
            }

            AssertWholeIfSummarised(folder);
            string message = Assert.IsType<ForewarnException>(error).Message;
            if (failingSteps > 1 && message.Contains("the next run puts them back", StringComparison.Ordinal))
            {
                StartAndGiveUp(folder);
            }

            Assert.Equal(Before, Contents(folder));
        }
    }

    [Fact]
    public void A_file_made_since_the_kill_is_kept_and_so_is_the_one_that_it_displaced()
    {
        string killed = KilledWithout("risk.csv");
        File.WriteAllText(Path.Combine(killed, "risk.csv"), "mine");
        StartAndGiveUp(killed);
        Assert.Contains(" risk.csv=mine", Contents(killed), StringComparison.Ordinal);
        Assert.Matches("earlier-results/interrupted-[0-9a-f]+/risk.csv=old", Contents(killed));
    }

    [Theory]
    [InlineData("{\"format\":1,\"mov")]
    [InlineData("""{"format":2,"moves":[]}""")]
    [InlineData("""{"format":1,"moves":[["../a","risk.csv"]]}""")]
    public void A_journal_that_cannot_be_trusted_stops_the_run_and_nothing_is_deleted(string journal)
    {
        string killed = KilledWithout("risk.csv");
        File.WriteAllText(Path.Combine(killed, Replacement.WorkFolder, "journal.json"), journal);
        var error = Assert.Throws<ForewarnException>(() => SaveNew(killed));
        Assert.Contains("its journal is damaged", error.Message, StringComparison.Ordinal);
        Assert.Equal("old", File.ReadAllText(Path.Combine(killed, Replacement.WorkFolder, "displaced", "risk.csv")));
    }

    [Fact]
    public async Task Runs_into_one_folder_take_turns()
    {
        string folder = sandbox.PathOf("shared");
        string[] names = ["a.csv", "b.csv", "c.csv"];
        Save(folder, "first", names);
        int mixtures = 0;
        void Look()
        {
            Thread.Yield();
            string[] runs = [.. Contents(folder).Split(' ').Select(file => file.Split('=')[^1]).Distinct()];
            if (File.Exists(Path.Combine(folder, Summary)) && runs.Length > 1)
            {
                Interlocked.Increment(ref mixtures);
            }
        }

        Task Start(int run) =>
            Task.Factory.StartNew(() => Save(folder, $"run{run}", names, Look), TaskCreationOptions.LongRunning);

        await Task.WhenAll(Enumerable.Range(0, 8).Select(Start));
        Look();
        Assert.Equal(0, mixtures);
        Assert.Equal(5, Directory.GetFileSystemEntries(folder).Length);
    }

    private static void Save(string folder, string content, string[] names, Action? beforeStep = null)
    {
        using var output = new OutputFolder(folder, []) { BeforeStep = beforeStep };
        foreach (string name in names.Append(Summary))
        {
            output.Write(name, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(content)));
        }

        output.Commit();
    }

    private static void SaveNew(string folder, Action? beforeStep = null) =>
        Save(folder, "new", ["risk.csv", "figures/map.svg", "zones.csv"], beforeStep);

    private static void StartAndGiveUp(string folder, Action? beforeStep = null)
    {
        using var output = new OutputFolder(folder, []) { BeforeStep = beforeStep };
        output.Write("risk.csv", _ => { });
    }

    private static void AssertWholeIfSummarised(string folder)
    {
        if (File.Exists(Path.Combine(folder, Summary)))
        {
            Assert.Contains(Contents(folder), (string[])[Before, After]);
        }
    }

    /// <summary>The files that a user sees.</summary>
    private static string Contents(string folder)
    {
        IEnumerable<string> Visible(string parent) =>
            Directory
                .GetFileSystemEntries(parent)
                .Where(entry => !Path.GetFileName(entry).StartsWith('.'))
                .SelectMany(entry => Directory.Exists(entry) ? Visible(entry) : [entry]);

        IEnumerable<string> files = Visible(folder)
            .Select(file => $"{Path.GetRelativePath(folder, file).Replace('\\', '/')}={File.ReadAllText(file)}");
        return string.Join(' ', files.Order(StringComparer.Ordinal));
    }

    private string NewFolder()
    {
        folders++;
        return sandbox.PathOf($"out-{folders}");
    }

    private string EarlierResults()
    {
        string folder = NewFolder();
        Save(folder, "oldest", ["sizes.csv"]);
        Save(folder, "older", []);
        Save(folder, "old", ["risk.csv", "sizes.csv", "figures/map.svg"]);
        File.WriteAllText(Path.Combine(folder, "notes.txt"), "mine");
        return folder;
    }

    /// <summary>What a kill would leave now: the same files, with nothing holding their locks.</summary>
    private string CopyOf(string folder)
    {
        string copy = NewFolder();
        foreach (string file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
        {
            string target = Path.Combine(copy, Path.GetRelativePath(folder, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.WriteAllBytes(target, file.EndsWith("lock", StringComparison.Ordinal) ? [] : File.ReadAllBytes(file));
        }

        return copy;
    }

    private string KilledWithout(string name)
    {
        string folder = EarlierResults();
        List<string> killed = [];
        SaveNew(folder, () => killed.Add(CopyOf(folder)));
        return killed.First(copy => !File.Exists(Path.Combine(copy, name)));
    }
}
