namespace Forewarn.Files;

/// <summary>
/// A movement may name each end in several ways, such as by site and by herd. Of those pairs of columns, this takes the
/// one whose ids the attributes have.
/// </summary>
internal static class HoldingColumns
{
    private const double LeastShare = 0.5;

    // Small numbers match by chance, so a pair has to do this many times better than any other.
    private const int Margin = 2;

    /// <param name="chooser">The table's columns.</param>
    /// <param name="holdingIds">The columns of the attributes that could be their ids, if there are attributes.</param>
    /// <param name="notes">Takes the reason for the choice.</param>
    public static void Choose(ColumnChooser chooser, Lazy<List<HashSet<string>>>? holdingIds, ReadingNotes notes)
    {
        if (holdingIds is null || IdColumns.Lacking(chooser).Count < 2)
        {
            return;
        }

        List<InputColumn> free = chooser.Free.FindAll(column => !column.HoldsDates && column.Values.Count > 0);
        List<(InputColumn Source, InputColumn Target)> pairs =
        [
            .. from source in free
            let rest = ColumnNames.Beside(source.Words, Role.Source)
            where rest is not null
            from target in free
            where target != source && ColumnNames.Beside(target.Words, Role.Target) == rest
            select (source, target),
        ];
        if (pairs.Count < 2)
        {
            return;
        }

        double ShareKnown((InputColumn Source, InputColumn Target) pair)
        {
            string[] ids = [.. pair.Source.Values, .. pair.Target.Values];
            return holdingIds
                .Value.Select(known => (double)ids.Count(known.Contains) / ids.Length)
                .DefaultIfEmpty()
                .Max();
        }

        pairs = [.. pairs.OrderByDescending(ShareKnown)];
        double best = ShareKnown(pairs[0]);
        if (best >= LeastShare && best >= Margin * ShareKnown(pairs[1]))
        {
            chooser.Take(Setting.Source, pairs[0].Source);
            chooser.Take(Setting.Target, pairs[0].Target);
            notes.Account.Add(
                $"In '{chooser.TableName}', {pairs[0].Source.Label} and {pairs[0].Target.Label} are the columns "
                    + "whose ids the attributes have."
            );
        }
    }
}
