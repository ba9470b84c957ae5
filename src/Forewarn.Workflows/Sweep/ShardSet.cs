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
                    $"'{first.Path}' and '{path}' are not shards of the same sweep: {difference}. "
                        + $"Run every shard with the same command, changing only I in {Setting.Shard} I/N and "
                        + $"{Setting.Out}."
                );
            }

            if (!seen.TryAdd(file.Shard.Index, (path, file)))
            {
                throw new ForewarnException(
                    $"Shard {file.Shard} is repeated, in '{seen[file.Shard.Index].Path}' and '{path}'. "
                        + "Name each shard once."
                );
            }
        }

        inOrder = [.. seen.Values.Select(entry => entry.File)];
        RequireAll(inOrder[0].Shard.Count, seen.Keys);
    }

    public IReadOnlyList<string> Paths { get; }

    public SweepOrigin Origin => inOrder[0].Origin;

    public Sweep Merge()
    {
        var cells = new CellResult[Total(inOrder[0])];
        foreach (ShardFile file in inOrder)
        {
            foreach (var (cell, result) in file.Shard.Cells(cells.Length).Zip(file.Cells))
            {
                cells[cell] = result;
            }
        }

        return new(inOrder[0].Settings, cells);
    }

    private static void RequireAll(int count, IEnumerable<int> present)
    {
        Shard[] missing = [.. Enumerable.Range(1, count).Except(present).Select(index => new Shard(index, count))];
        if (missing.Length == 0)
        {
            return;
        }

        string verb = missing.Length > 1 ? "are" : "is";
        string more = missing.Length > MostNamed ? " and more" : "";
        string named = string.Join(", ", missing.Take(MostNamed));
        throw new ForewarnException(
            $"{Words.Count(missing.Length, "shard")} {verb} missing: {named}{more}. "
                + $"Name every shard's folder, or run the sweep again with {Setting.Shard} {missing[0]}: "
                + "it resumes where it stopped."
        );
    }

    private static int Total(ShardFile file) => file.Settings.Length * file.Realisations;

    private static ShardFile Read(string path) =>
        StoredFile.Read<ShardFile>(path)
        ?? throw new ForewarnException(
            $"'{path}' is not a whole shard file: it was damaged, edited, or written by something else. "
                + "Run that shard again."
        );

    private static string? Mismatch(ShardFile one, ShardFile other)
    {
        if (one.Shard.Count != other.Shard.Count)
        {
            return Invariant($"one is of {one.Shard.Count} shards and the other of {other.Shard.Count}");
        }

        if (one.Sweep == other.Sweep)
        {
            return null;
        }

        if (one.Origin.OptionsUnlike(other.Origin) is [_, ..] options)
        {
            return $"they differ in {string.Join(", ", options)}";
        }

        string data = $"their contacts, or the ids in {Setting.Focus} or {Setting.Exclude}, differ";
        return one.Version == other.Version
            ? data
            : $"either {data}, or versions {one.Version} and {other.Version} of Forewarn give other results";
    }
}
