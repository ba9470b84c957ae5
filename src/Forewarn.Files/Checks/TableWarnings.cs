namespace Forewarn.Files;

/// <summary>What looks wrong about a table as a whole.</summary>
internal static class TableWarnings
{
    private const int OldSheetRows = 65_536;
    private const int SheetRows = 1_048_576;

    public static IEnumerable<string> Of(ContactTable table, ReadOptions options, bool isAlone)
    {
        string name = table.Source.Name;
        if (table.RowCount == 0)
        {
            yield return $"'{name}' has a header but no rows.";
        }

        if (table.RowCount + table.Layout.Shape.FirstLine - 1 is OldSheetRows or SheetRows)
        {
            yield return $"'{name}' has exactly as many rows as fit on an Excel sheet. Check that Excel did not cut off the rest.";
        }

        if (Array.Find(table.Batches, batch => batch.Ragged > 0) is RowBatch ragged)
        {
            yield return $"{table.Source.Place(ragged.FirstRaggedLine + ragged.LineShift)} has fewer columns than the table ({Words.Count(table.Batches.Sum(batch => batch.Ragged), "such row")}). They were used; check that only their last columns are missing.";
        }

        if (isAlone && table.Times is null && options.Time is null && table.Layout.Free().Count > 0)
        {
            yield return $"No time column was recognised in '{name}', so it is one snapshot. {table.Layout.Shape.Listing()} Name one with {Setting.Time}, or confirm with {Setting.Time} {ContactLayout.NoTime}.";
        }
    }
}
