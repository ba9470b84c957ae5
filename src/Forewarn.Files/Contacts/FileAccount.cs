namespace Forewarn.Files;

/// <summary>One input file and its checksum.</summary>
internal sealed record FileAccount(string Name, string Sha256);

/// <summary>One table, and how it was read in plain words.</summary>
internal sealed record TableAccount(string Name, string Layout)
{
    private const int MostShown = 12;

    /// <summary>The lines that tell the user of these tables.</summary>
    public static IEnumerable<string> Lines(IReadOnlyList<TableAccount> tables)
    {
        foreach (TableAccount table in tables.Take(MostShown))
        {
            yield return $"Read {table.Name}: {table.Layout}.";
        }

        if (tables.Count > MostShown)
        {
            yield return $"Read {Words.Count(tables.Count - MostShown, "more table")}.";
        }
    }
}
