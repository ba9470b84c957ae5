namespace Forewarn.Reports;

/// <summary>Pools the rare high degrees into ever wider bins. The lowest degrees keep a bin each.</summary>
internal static class DegreeBins
{
    private const double Growth = 1.3;

    /// <summary>The share of nodes per unit of degree, at each bin's geometric middle.</summary>
    public static IEnumerable<Mark> Distribution(IEnumerable<DegreeCount> counts) =>
        counts
            .GroupBy(count => FirstOfBin(count.Degree))
            .Select(bin => new Mark(
                Math.Sqrt(bin.Key * (NextBin(bin.Key) - 1.0)),
                bin.Sum(count => count.Share) / (NextBin(bin.Key) - bin.Key)
            ));

    /// <summary>
    /// The share that kept their status, within one binomial standard deviation, at each bin's geometric mean degree.
    /// </summary>
    public static IEnumerable<Mark> Kept(TransitionTally tally)
    {
        foreach (var bin in tally.Degrees.GroupBy(count => FirstOfBin(count.Degree)))
        {
            double nodes = bin.Sum(count => count.Nodes);
            double share = bin.Sum(count => count.Kept) / nodes;
            double error = Math.Sqrt(share * (1 - share) / nodes);
            double degree = Math.Exp(bin.Sum(count => count.Nodes * Math.Log(count.Degree)) / nodes);
            yield return new(degree, share, Math.Max(0, share - error), Math.Min(1, share + error));
        }
    }

    /// <summary>A fitted line over the degrees that occur.</summary>
    public static IEnumerable<Mark> Fitted(TransitionLine line, TransitionTally tally)
    {
        int[] degrees = [.. tally.Degrees.Select(count => count.Degree)];
        if (degrees.Length == 0)
        {
            yield break;
        }

        for (int degree = degrees[0]; degree < degrees[^1]; degree = NextBin(degree))
        {
            yield return new(degree, line.At(degree));
        }

        yield return new(degrees[^1], line.At(degrees[^1]));
    }

    private static int NextBin(int first) => Math.Max(first + 1, (int)(first * Growth));

    private static int FirstOfBin(int degree)
    {
        int first = 1;
        while (NextBin(first) <= degree)
        {
            first = NextBin(first);
        }

        return first;
    }
}
