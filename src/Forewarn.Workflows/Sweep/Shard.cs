using System.Globalization;

namespace Forewarn.Workflows;

/// <summary>Part <paramref name="Index"/> of <paramref name="Count"/> of a sweep, counted from 1.</summary>
internal sealed record Shard(int Index, int Count)
{
    private const string FilePattern = "shard-*-of-*.json";

    internal string FileName => Invariant($"shard-{Index}-of-{Count}.json");

    internal bool IsValid => Index >= 1 && Index <= Count && Count <= SweepGrid.MostCells;

    public static Shard Parse(string text)
    {
        if (
            text.Split('/') is [string left, string right]
            && int.TryParse(left, CultureInfo.InvariantCulture, out int index)
            && int.TryParse(right, CultureInfo.InvariantCulture, out int count)
            && new Shard(index, count) is { IsValid: true } shard
        )
        {
            return shard;
        }

        throw new ForewarnException(
            $"{Setting.Shard} takes I/N, such as 2/8, with I from 1 to N and N at most {SweepGrid.MostCells}; "
                + $"not '{text}'."
        );
    }

    /// <summary>The file itself, or the shard files in a folder and its immediate subfolders.</summary>
    public static IEnumerable<string> FilesAt(string path)
    {
        if (File.Exists(path))
        {
            return [path];
        }

        if (!Directory.Exists(path))
        {
            throw new ForewarnException($"'{path}' does not exist. Check the path, and that its shard has run.");
        }

        var oneLevelDown = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 1 };
        string[] files = Directory.GetFiles(path, FilePattern, oneLevelDown);
        if (files.Length == 0)
        {
            throw new ForewarnException(
                $"'{path}' holds no finished shard ({FilePattern}). "
                    + $"Run its sweep again with the same {Setting.Shard}: it resumes where it stopped."
            );
        }

        return files.Order(StringComparer.Ordinal);
    }

    /// <summary>Cells are dealt in turn, so that each shard gets its share of the slow settings.</summary>
    public int[] Cells(int total) => [.. Enumerable.Range(0, total).Where(cell => cell % Count == Index - 1)];

    public override string ToString() => Invariant($"{Index}/{Count}");
}
