namespace Forewarn.Reports;

/// <summary>Picks the few of many series or rows that a report has room for.</summary>
internal static class Thinning
{
    /// <summary>At most <paramref name="most"/> items, evenly spaced from the first to the last.</summary>
    public static T[] Evenly<T>(IReadOnlyList<T> items, int most) =>
        items.Count <= most
            ? [.. items]
            : [.. Enumerable.Range(0, most).Select(i => items[(int)Math.Round(i * (items.Count - 1.0) / (most - 1))])];

    /// <summary>The positions of the largest values, from the largest down. Equal values keep their order.</summary>
    public static int[] Largest(IReadOnlyList<double> values, int most)
    {
        var keys = new ulong[values.Count];
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = RadixSort.Descending(values[i]);
        }

        return RadixSort.Order(keys)[..Math.Min(most, keys.Length)];
    }
}
