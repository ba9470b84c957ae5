namespace Forewarn.Tests;

/// <summary>Release 0.1.0 computed the first of two shards of each of these sweeps, and kept its cells.</summary>
public sealed class StoredSweepTests : IDisposable
{
    private static readonly string[] Tables = ["sweep.csv", "sweep_snapshots.csv", "distributions.csv"];

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("contacts")]
    [InlineData("model")]
    public void A_stored_shard_merges_with_a_new_one(string kind)
    {
        string second = Sweep(kind, "second", "--shard", "2/2").Folder;
        ToolRun merged = sandbox.Run("merge", Release.First.PathOf($"stored/{kind}"), second);
        Assert.Equal(Tables.Select(Sweep(kind, "whole").Text), Tables.Select(merged.Text));
    }

    [Theory]
    [InlineData("contacts")]
    [InlineData("model")]
    public void A_sweep_resumes_from_stored_cells_and_computes_the_rest(string kind)
    {
        string cells = Directory.CreateDirectory(sandbox.PathOf("resumed/cells")).FullName;
        foreach (string cell in Directory.GetFiles(Release.First.PathOf($"stored/{kind}/cells")))
        {
            File.Copy(cell, Path.Combine(cells, Path.GetFileName(cell)));
        }

        ToolRun resumed = Sweep(kind, "resumed");
        Assert.Equal(1, (int)resumed.Summary["reused_cells"]!);
        Assert.Equal(2, (int)resumed.Summary["cells"]!);
        Assert.Equal(Tables.Select(Sweep(kind, "whole").Text), Tables.Select(resumed.Text));
    }

    private ToolRun Sweep(string kind, string folder, params string[] options)
    {
        string contacts = sandbox.PathOf("moves.csv");
        sandbox.Run("generate", "registry", "--size", "100", "--years", "4", "--out", contacts).Succeeded();
        string[] sweep =
            kind == "model"
                ? ["--size", "100", "--snapshots", "4", "--memory", "0.7", "--realisations", "2"]
                : [contacts, "--steps", "2,3"];
        return sandbox.Run(["sweep", .. sweep, .. options, "--out", sandbox.PathOf(folder)]).Succeeded();
    }
}
