namespace Forewarn.Files;

/// <summary>What looks wrong about tables as a whole.</summary>
internal static class TableWarnings
{
    private const int OldSheetRows = 65_536;
    private const int SheetRows = 1_048_576;
    private const int MostShown = 12;

    public static List<string> Of(List<ContactTable> tables, ReadOptions options)
    {
        List<string> warnings = [];
        foreach (ContactTable table in tables)
        {
            warnings.AddRange(table.Layout.Notes.Warnings);
            AddAboutRows(table, warnings);
        }

        if (
            tables is [{ Times: null, Source: not MatrixTable } only]
            && options.Time is null
            && only.Layout.Columns.Length < only.Layout.Shape.Width
        )
        {
            warnings.Add(
                $"No time column was recognised in '{only.Source.Name}', so it is one snapshot. {only.Layout.Listing} "
                    + $"Name one with {Setting.Time}, or confirm with {Setting.Time} {ColumnChooser.None}."
            );
        }

        return warnings.Count <= MostShown
            ? warnings
            :
            [
                .. warnings[..MostShown],
                $"The tables raise {Words.Count(warnings.Count - MostShown, "more warning")}.",
            ];
    }

    /// <summary>A mistyped value would leave out its rows, or keep them, in silence.</summary>
    public static List<string> OfUnmetConditions(List<ContactTable> tables)
    {
        List<string> warnings = [];
        foreach (RowCondition condition in tables[0].Layout.Conditions)
        {
            if (!tables.SelectMany(table => table.Batches).Any(batch => batch.MetConditions.Contains(condition.Typed)))
            {
                warnings.Add(condition.Unmet(Setting.Where));
            }
        }

        return warnings;
    }

    private static void AddAboutRows(ContactTable table, List<string> warnings)
    {
        string name = table.Source.Name;
        if (table.RowCount == 0)
        {
            warnings.Add($"'{name}' has a header but no rows.");
        }

        if (table.RowCount + table.Layout.Shape.FirstLine - 1 is OldSheetRows or SheetRows)
        {
            warnings.Add(
                $"'{name}' has exactly as many rows as fit on an Excel sheet. "
                    + "Check that Excel did not cut off the rest."
            );
        }

        if (Array.Find(table.Batches, batch => batch.Ragged > 0) is RowBatch ragged)
        {
            warnings.Add(
                $"{table.Source.Place(ragged.FirstRaggedLine + ragged.LineShift)} has fewer columns than the table "
                    + $"({Words.Count(table.Batches.Sum(batch => batch.Ragged), "such row")}). "
                    + "They were used; check that only their last columns are missing."
            );
        }
    }
}
