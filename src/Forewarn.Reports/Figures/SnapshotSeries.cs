namespace Forewarn.Reports;

/// <summary>One series for each snapshot, or for a few when there are too many to tell apart.</summary>
internal static class SnapshotSeries
{
    public const int Most = 6;

    /// <summary>Draws each chosen item, and returns the caption's sentence on any that are left out.</summary>
    public static string Each<T>(
        IReadOnlyList<T> items,
        Func<T, int> number,
        Action<T, string, SeriesStyle> draw,
        int most = Most
    )
    {
        T[] shown = Thinning.Evenly(items, most);
        for (int i = 0; i < shown.Length; i++)
        {
            draw(shown[i], Invariant($"Snapshot {number(shown[i])}"), SeriesStyle.InOrder(i, shown.Length));
        }

        return shown.Length < items.Count
            ? $" Only {shown.Length} of the {Wording.Count(items.Count)} snapshots are drawn, evenly spaced."
            : "";
    }
}
