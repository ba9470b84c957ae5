namespace Forewarn.Files;

/// <summary>Puts the ids back into tables of results. A pseudonym cannot be undone, so it hashes the register anew.</summary>
internal sealed class Restoration
{
    private readonly Dictionary<string, string> idOf = [];
    private readonly ReadOptions options;
    private readonly Work work;

    /// <param name="key">The key of the export.</param>
    /// <param name="registers">Tables that hold the ids, in any column.</param>
    /// <param name="options">How they are written.</param>
    /// <param name="work">For cancellation.</param>
    public Restoration(PseudonymKey key, IEnumerable<string> registers, ReadOptions options, Work work)
    {
        this.options = options;
        this.work = work;
        foreach (NodeTable register in registers.Select(Read))
        {
            List<TextRow> rows =
                NodeHeader.Find(register) is { } header && header.HasColumns(options.Id)
                    ? header.WithJoined(register, Setting.Id, options.Id).Data
                    : register.Rows;
            foreach (string cell in rows.SelectMany(row => row.Cells).Distinct())
            {
                idOf[key.PseudonymOf(cell)] = cell;
            }
        }
    }

    /// <summary>The table with ids in place of pseudonyms, also inside sentences.</summary>
    /// <exception cref="ForewarnException">None of its pseudonyms is known.</exception>
    public Table Of(string path, ReadingNotes notes)
    {
        NodeTable read = Read(path);
        string name = read.Source.Name;
        string[] pseudonyms =
        [
            .. read
                .Rows.SelectMany(row => row.Cells)
                .SelectMany(cell => PseudonymKey.Pattern.Matches(cell))
                .Select(match => match.Value)
                .Distinct(),
        ];
        string[] unknown = Array.FindAll(pseudonyms, pseudonym => !idOf.ContainsKey(pseudonym));
        if (unknown.Length == pseudonyms.Length)
        {
            throw new ForewarnException(
                pseudonyms.Length == 0
                    ? $"'{name}' holds no pseudonym. Name a table of results, such as risk.csv."
                    : $"No pseudonym in '{name}' belongs to an id of the register under this key. Either "
                        + $"{Setting.KeyFile} is not the key of that export, or {Setting.Restore} is not its register."
            );
        }

        notes.Account.Add($"Restored {Words.Count(pseudonyms.Length - unknown.Length, "id")} in '{name}'.");
        if (unknown.Length > 0)
        {
            notes.Warnings.Add(
                $"The register lacks {Words.Count(unknown.Length, "pseudonym")} of '{name}', such as "
                    + $"{CellText.Examples(unknown)}. Repeat {Setting.Restore} for a file that has their ids."
            );
        }

        string Restored(string cell) =>
            PseudonymKey.Pattern.Replace(cell, match => idOf.GetValueOrDefault(match.Value, match.Value));
        var table = new Table(name, read.Rows.Count - 1);
        foreach (int column in Enumerable.Range(0, read.Rows.Max(row => row.Cells.Length)))
        {
            table.Text(Restored(read.Rows[0][column]), row => Restored(read.Rows[row + 1][column]));
        }

        return table;
    }

    private NodeTable Read(string path) => NodeTable.Read(path, new NodeIds([]), options, work);
}
