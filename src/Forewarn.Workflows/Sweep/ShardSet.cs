namespace Forewarn.Workflows;

/// <summary>The shards of one sweep, each exactly once. Anything else is refused.</summary>
internal sealed class ShardSet
{
    private const int MostNamed = 10;

    private readonly ShardFile[] inOrder;

    public ShardSet(string[] paths)
    {
        Paths = paths;
        var seen = new SortedDictionary<int, (string Path, ShardFile File)>();
        foreach (string path in paths)
        {
            ShardFile file = Read(path);
            if (seen.Count > 0 && seen.Values.First() is var first && Mismatch(first.File, file) is string difference)
            {
                throw new ForewarnException(
                    $"'{first.Path}' and '{path}' are not shards of the same sweep: {difference}. Run every shard with the same command, changing only I in {Setting.Shard} I/N and {Setting.Out}."
                );
            }

            if (!seen.TryAdd(file.Shard.Index, (path, file)))
            {
                throw new ForewarnException(
                    $"Shard {file.Shard} is repeated, in '{seen[file.Shard.Index].Path}' and '{path}'. Name each shard once."
                );
            }
        }

        inOrder = [.. seen.Values.Select(entry => entry.File)];
        int count = inOrder[0].Shard.Count;
        if (
            Enumerable.Range(1, count).Except(seen.Keys).Select(index => new Shard(index, count)).ToList()
            is [_, ..] missing
        )
        {
            throw new ForewarnException(
                $"{Words.Count(missing.Count, "shard")} {(missing.Count > 1 ? "are" : "is")} missing: {string.Join(", ", missing.Take(MostNamed))}{(missing.Count > MostNamed ? " and more" : "")}. "
                    + $"Name every shard's folder, or run the sweep again with {Setting.Shard} {missing[0]}: it resumes where it stopped."
            );
        }
    }

    public IReadOnlyList<string> Paths { get; }

    public SweepOrigin Origin => inOrder[0].Origin;

    public Sweep Merge() =>
        new(
            inOrder[0].Settings,
            [
                .. inOrder
                    .SelectMany(file => file.Shard.Cells(Total(file)).Zip(file.Cells))
                    .OrderBy(cell => cell.First)
                    .Select(cell => cell.Second),
            ]
        );

    private static int Total(ShardFile file) => file.Settings.Length * file.Realisations;

    private static ShardFile Read(string path) =>
        StoredFile.Read<ShardFile>(path)
        ?? throw new ForewarnException(
            $"'{path}' is not a whole shard file: it was damaged, edited, or written by something else. Run that shard again."
        );

    private static string? Mismatch(ShardFile one, ShardFile other) =>
        one.Shard.Count != other.Shard.Count
            ? Invariant($"one is of {one.Shard.Count} shards and the other of {other.Shard.Count}")
        : one.Sweep == other.Sweep ? null
        : one.Origin.OptionsUnlike(other.Origin) is [_, ..] options ? $"they differ in {string.Join(", ", options)}"
        : one.Version != other.Version ? $"they come from versions {one.Version} and {other.Version} of Forewarn"
        : $"their contacts, or the ids in {Setting.Focus} or {Setting.Exclude}, differ";
}
