namespace Forewarn.Tests;

/// <summary>The real tool, whose system calls strace makes fail.</summary>
public sealed class DiskFaultTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("ENOSPC")]
    [InlineData("EDQUOT")]
    [InlineData("EIO")]
    public void A_failed_fsync_is_an_error_and_earlier_results_stay(string fault)
    {
        ToolRun earlier = TraceFrom("A");
        string chains = earlier.Text("chains.csv");
        ProgramRun run = TraceFromB("fsync", $"error={fault}");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("Earlier results are unchanged", run.Errors, StringComparison.Ordinal);
        Assert.Equal(chains, earlier.Text("chains.csv"));
    }

    [Fact]
    public void A_disk_that_cannot_be_synchronised_at_all_is_still_written()
    {
        ToolRun earlier = TraceFrom("A");
        string chains = earlier.Text("chains.csv");
        Assert.Equal(0, TraceFromB("fsync", "error=EINVAL").ExitCode);
        Assert.NotEqual(chains, earlier.Text("chains.csv"));
    }

    [Fact]
    public void A_kill_among_the_last_renames_leaves_no_summary_and_the_next_run_says_so()
    {
        const string Renames = "?rename,?renameat,?renameat2";
        TraceFrom("A");
        Assert.Equal(0, TraceFromB(Renames, "error=EIO:when=9999").ExitCode);
        int renames = File.ReadLines(sandbox.PathOf("calls"))
            .Count(line => line.Contains(" rename", StringComparison.Ordinal));

        Assert.NotEqual(0, TraceFromB(Renames, $"signal=KILL:when={renames - 3}").ExitCode);
        Assert.False(File.Exists(sandbox.PathOf("out/summary.json")));
        Assert.Contains("Its changes were undone", TraceFrom("A").Errors, StringComparison.Ordinal);
        Assert.Equal(
            [sandbox.PathOf("out/.forewarn-files")],
            Directory.GetFileSystemEntries(sandbox.PathOf("out"), ".*")
        );
    }

    private string Contacts() => sandbox.Write("moves.csv", "source,target,date\nA,B,2024-01-01\nB,C,2024-01-02\n");

    private ToolRun TraceFrom(string id) => sandbox.Run("trace", Contacts(), "--index-case", id).Succeeded();

    private ProgramRun TraceFromB(string calls, string fault)
    {
        string[] strace =
        [
            "-f",
            "-o",
            sandbox.PathOf("calls"),
            "-e",
            $"trace={calls}",
            "-e",
            $"inject={calls}:{fault}",
        ];
        string[] trace = ["trace", Contacts(), "--index-case", "B", "--out", sandbox.PathOf("out")];
        ProgramRun run = Programs.Run("strace", [.. strace, Programs.Require("dotnet"), Programs.Tool, .. trace]);
        Assert.SkipWhen(run.Errors.Contains("PTRACE_", StringComparison.Ordinal), "This system forbids tracing.");

        return run;
    }
}
