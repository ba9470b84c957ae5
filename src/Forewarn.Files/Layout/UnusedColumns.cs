namespace Forewarn.Files;

/// <summary>Says which columns of times and ids were left unused, and warns when that may change the result.</summary>
internal static class UnusedColumns
{
    private const int Shown = 10;

    public static void Note(ColumnChooser chooser, ReadOptions options, ReadingNotes notes)
    {
        List<InputColumn> free = chooser.Free;
        if (free.Count == 0)
        {
            return;
        }

        if (chooser.With(Setting.Time) is [InputColumn time] && options.Subject is null)
        {
            notes.Warnings.AddRange(AboutTime(chooser, time, options));
        }

        List<InputColumn> withIds = [];
        if (
            chooser.With(Setting.Source) is [InputColumn source]
            && chooser.With(Setting.Target) is [InputColumn target]
        )
        {
            withIds = free.FindAll(column => HoldsIdsOf(column, source) || HoldsIdsOf(column, target));
            if (options.Source is null && options.Target is null && !Shares(source, target))
            {
                notes.Warnings.AddRange(withIds.Take(1).Select(other => AboutIds(chooser, source, target, other)));
            }
        }

        List<string> unused =
        [
            .. withIds.Select(column => $"{column.Label} (ids)"),
            .. free.Except(withIds).Where(column => column.HoldsDates).Select(column => $"{column.Label} (dates)"),
        ];
        if (unused.Count > 0)
        {
            notes.Account.Add($"Not used in '{chooser.TableName}': {string.Join(", ", unused.Take(Shown))}.");
        }
    }

    private static IEnumerable<string> AboutTime(ColumnChooser chooser, InputColumn time, ReadOptions options)
    {
        string Unused(InputColumn column) => $"Column {column.Label} of '{chooser.TableName}' was not used";
        List<InputColumn> free = chooser.Free;
        InputColumn? end = free.Find(column => TimeColumns.IsEnd(column) && column.HoldsDates == time.HoldsDates);
        if (end is not null && options.Until is null)
        {
            yield return $"{Unused(end)}, so each contact counts only at its start. If contacts last, give "
                + $"{Setting.Until} {chooser.TypedName(end)}; "
                + $"if not, confirm with {Setting.Until} {ColumnChooser.None}.";
        }

        if (
            options.Time is null
            && free.Find(TimeColumns.MayHoldClocks) is InputColumn clock
            && TimeColumns.HoldsDaysOnly(time)
        )
        {
            yield return $"{Unused(clock)}, so the contacts of one day count as at the same time. If it is their time "
                + $"of day, give {Setting.Time} {chooser.TypedName(time)}+{chooser.TypedName(clock)}.";
        }

        if (
            options.Time is null
            && TimeColumns.HoldsYears(time)
            && free.Find(TimeColumns.IsQuarter) is InputColumn quarter
        )
        {
            yield return $"{Unused(quarter)}, so the contacts of one year count as at the same time. "
                + $"Give the rows a date, or confirm with {Setting.Time} {chooser.TypedName(time)}.";
        }

        bool HoldsSeveralYears(InputColumn column) =>
            TimeColumns.HoldsYears(column)
            && (column.Says(ColumnNames.YearWords) || column.Values.Distinct().Count() > 1);
        if (TimeColumns.IsPartOfYear(time) && free.Find(HoldsSeveralYears) is InputColumn year)
        {
            yield return $"{Unused(year)}, so different years overlap. If it holds the year, "
                + $"give {Setting.Time} {chooser.TypedName(year)}+{chooser.TypedName(time)}.";
        }
    }

    private static string AboutIds(ColumnChooser chooser, InputColumn source, InputColumn target, InputColumn other) =>
        $"In the first rows of '{chooser.TableName}', the source {source.Label} and the target {target.Label} have no "
        + $"id in common, but column {other.Label} shares ids with one of them. "
        + $"Correct or confirm the choice with {Setting.Source} and {Setting.Target}.";

    // Numbers match numeric ids by chance, unless the name says that they are ids.
    private static bool HoldsIdsOf(InputColumn column, InputColumn ids) =>
        (!column.HoldsNumbers || ColumnNames.RoleOf(column.Name) is Role.Source or Role.Target)
        && Shares(column, ids)
        && !column.Values.SequenceEqual(ids.Values);

    private static bool Shares(InputColumn one, InputColumn other) => one.Values.Intersect(other.Values).Any();
}
