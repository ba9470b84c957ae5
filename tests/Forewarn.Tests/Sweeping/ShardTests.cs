using Forewarn.Workflows;

namespace Forewarn.Tests;

public sealed class ShardTests : IDisposable
{
    private static readonly string[] ModelSweep =
    [
        "sweep",
        "--size",
        "150",
        "--snapshots",
        "4",
        "--realisations",
        "3",
        "--steps",
        "3",
    ];
    private static readonly string[] Tables = ["sweep.csv", "sweep_snapshots.csv", "distributions.csv", "bands.csv"];
    private static readonly string Samples = Repository.PathOf("tests/Forewarn.Tests/Sweeping/Samples");

    private readonly Sandbox sandbox = new();

    [Fact]
    public void Merged_shards_equal_the_whole_sweep_even_after_one_was_cut_short()
    {
        ToolRun whole = sandbox.Run(ModelSweep);
        string[] folders = [Part("2/2", "b").Folder, Part("1/2", "a", "--threads", "1").Folder];

        // As if killed: one cell is whole, one is torn, and one was never begun.
        File.Delete(Path.Combine(folders[0], "shard-2-of-2.json"));
        string[] cells = Directory.GetFiles(Path.Combine(folders[0], "cells"));
        File.WriteAllText(cells[0], File.ReadAllText(cells[0])[..100]);
        File.Delete(cells[1]);
        Merge(folders).Refused("holds no finished shard");
        ToolRun again = Part("2/2", "b");

        Assert.Equal(1, (int)again.Summary["reused_cells"]!);
        Assert.Contains("was damaged, so it was computed again", again.Errors, StringComparison.Ordinal);
        Assert.Equal(Tables.Select(whole.Text), Tables.Select(Merge(folders).Text));
    }

    [Fact]
    public void Shards_of_contacts_may_share_a_folder_and_outnumber_the_cells()
    {
        string[] sweep =
        [
            "sweep",
            sandbox.Write("in.csv", Histories.AsCsv(Histories.RandomContacts(1, 50, 100, 4))),
            "--transmission",
            "1,0.5",
        ];
        Array.ForEach(["1/3", "2/3", "3/3"], shard =>
            sandbox.Run([.. sweep, "--shard", shard, "--out", sandbox.PathOf("parts")]).Succeeded()
        );
        ToolRun whole = sandbox.Run(sweep);
        ToolRun merged = Merge(sandbox.PathOf("parts"));

        Assert.Equal(Tables[..3].Select(whole.Text), Tables[..3].Select(merged.Text));
        Assert.Equal(whole.Summary["input"]!.ToJsonString(), merged.Summary["input"]!.ToJsonString());
    }

    [Fact]
    public void Kept_cells_are_reused_only_for_the_same_network_and_options()
    {
        var contacts = Histories.RandomContacts(1, 50, 100, 4);
        int Reused(params string[] options) =>
            (int)
                sandbox.Run(["sweep", sandbox.Write("in.csv", Histories.AsCsv(contacts)), .. options]).Summary[
                    "reused_cells"
                ]!;

        Assert.Equal(
            [0, 1, 0, 0, 0, 0],
            [
                Reused(),
                Reused("--steps", "6,2"),
                Reused("--random-seed", "2"),
                Reused("--undirected"),
                Reused("--focus", "target"),
                Reused("--loyalty-on", "out"),
            ]
        );
        contacts.Reverse();
        Assert.Equal(1, Reused());
        contacts.Add((48, 49, 2));
        Assert.Equal(0, Reused());
    }

    [Fact]
    public void Missing_repeated_mismatched_and_damaged_shards_are_refused()
    {
        string first = Part("1/2", "a").Folder;
        string second = Part("2/2", "b").Folder;
        string file = Path.Combine(second, "shard-2-of-2.json");

        Merge(first).Refused("1 shard is missing: 2/2");
        Merge(first, second, file).Refused("Shard 2/2 is repeated");
        Merge(first, Part("2/3", "c").Folder).Refused("one is of 2 shards and the other of 3");
        Merge(first, Part("2/2", "d", "--random-seed", "7").Folder)
            .Refused("not shards of the same sweep", "differ in --random-seed");
        Merge(first, Path.Combine(second, "summary.json")).Refused("not a whole shard file");
        string whole = File.ReadAllText(file);
        File.WriteAllText(file, whole.Replace("\"snapshots\":4", "\"snapshots\":5", StringComparison.Ordinal));
        Merge(first, second).Refused("not a whole shard file");
        File.WriteAllText(file, whole.Replace("{\"format\":1", "{\"format\":99", StringComparison.Ordinal));
        Merge(first, second).Refused("has format 99", "Update Forewarn");
        Assert.False(Directory.Exists(sandbox.PathOf("merged")));
    }

    [Fact]
    public void Files_stored_in_format_1_still_open()
    {
        ToolRun merged = Merge(Path.Combine(Samples, "format-1"));
        CellResult cell = StoredFile.Read<CellResult>(Path.Combine(Samples, "format-1/cell.json"))!;

        var rows = merged.Rows("sweep.csv");
        Assert.All(Csv.Read(Path.Combine(Samples, "format-1/sweep.csv")).Zip(rows), pair =>
            Assert.Subset(pair.Second.ToHashSet(), pair.First.ToHashSet())
        );
        Assert.Equal(2, rows.Count);
        Assert.Equal(rows[0].Number("omega"), cell.Statistics["omega"]!.Value, 1e-10);
        Assert.All(cell.Curves.Where(curve => curve.Key is "omega" or "loyalty" or "in_degree"), curve =>
            Assert.Equal(
                1,
                curve
                    .Value.Select(
                        (density, bin) =>
                            density * (SweepCurves.Edge(curve.Key, bin + 1) - SweepCurves.Edge(curve.Key, bin))
                    )
                    .Sum()!
                    .Value,
                1e-9
            )
        );
    }

    public void Dispose() => sandbox.Dispose();

    private ToolRun Part(string shard, string folder, params string[] options) =>
        sandbox.Run([.. ModelSweep, .. options, "--shard", shard, "--out", sandbox.PathOf(folder)]).Succeeded();

    private ToolRun Merge(params string[] shards) =>
        sandbox.Run(["merge", .. shards, "--out", sandbox.PathOf("merged")]);
}
