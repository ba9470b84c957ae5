namespace Forewarn.Files;

/// <summary>What the copies of one export share: the key, the ids seen so far, and the further columns to keep.</summary>
internal sealed class Disguise(PseudonymKey key, IReadOnlyList<string> keep)
{
    private readonly HashSet<string> found = [];

    public PseudonymKey Key => key;

    /// <summary>Every id that has been given a pseudonym.</summary>
    public HashSet<string> Ids { get; } = [];

    /// <summary>The names to keep that no file has had.</summary>
    public IEnumerable<string> Unfound => keep.Except(found);

    public string Of(string id)
    {
        Ids.Add(id);
        return key.PseudonymOf(id);
    }

    /// <summary>The positions of the columns that the user wants kept.</summary>
    public List<int> Kept(IReadOnlyList<string> names)
    {
        found.UnionWith(keep.Where(typed => ColumnNames.Find(names, typed).Count > 0));
        return [.. keep.SelectMany(typed => ColumnNames.Find(names, typed)).Distinct().Order()];
    }

    /// <summary>
    /// Adds a column of the user's text, in which an id becomes its pseudonym. A number may be a count, so it is taken
    /// for an id only under a name for one. Cells are looked up when the table is written, once all ids are known.
    /// </summary>
    public void AddText(Table table, string name, Func<int, string?> cellOf)
    {
        bool holdsIds = ColumnNames.IsNodeWord(name) || ColumnNames.RoleOf(name) is Role.Source or Role.Target;
        bool IsId(string cell) => Ids.Contains(cell) && (holdsIds || !NumberText.IsNumber(cell));
        table.Text(table.FreeName(name), row =>
            cellOf(row) is string cell && IsId(cell) ? key.PseudonymOf(cell) : cellOf(row)
        );
    }
}
