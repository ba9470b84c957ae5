namespace Forewarn;

/// <summary>How some sentinels do on some outbreaks. One is caught when it infects any of them.</summary>
/// <param name="Share">Of the outbreaks, those caught.</param>
/// <param name="Time">The mean time until they are, in days or the data's own unit. Null if none is.</param>
/// <param name="Size">The mean number of nodes infected by then, with the sentinel.</param>
internal readonly record struct Detection(double Share, double? Time, double? Size)
{
    /// <summary>For the first sentinel, the first two, and so on, on outbreaks that were followed for so long.</summary>
    public static Detection[] Curve(int[] sentinels, List<Reached[]> outbreaks, int nodeCount, double followed)
    {
        var rankOf = new int[nodeCount];
        Array.Fill(rankOf, sentinels.Length);
        foreach (var (rank, node) in sentinels.Index())
        {
            rankOf[node] = rank;
        }

        // What each further sentinel changes. An infection is the first one seen for a stretch of ranks.
        var changes = new Totals[sentinels.Length + 1];
        foreach (Reached[] outbreak in outbreaks)
        {
            int seenFrom = sentinels.Length;
            for (int i = 0; i < outbreak.Length; i++)
            {
                int rank = rankOf[outbreak[i].Node];
                if (rank < seenFrom)
                {
                    changes[rank] = changes[rank].Plus(new Totals(1, outbreak[i].Delay, i + 1));
                    changes[seenFrom] = changes[seenFrom].Plus(new Totals(-1, -outbreak[i].Delay, -(i + 1)));
                    seenFrom = rank;
                }
            }
        }

        var curve = new Detection[sentinels.Length];
        Totals sum = default;
        for (int rank = 0; rank < curve.Length; rank++)
        {
            sum = sum.Plus(changes[rank]);
            curve[rank] =
                sum.Caught == 0
                    ? default
                    : new Detection(
                        sum.Caught / outbreaks.Count,
                        followed * sum.Delay / sum.Caught,
                        sum.Size / sum.Caught
                    );
        }

        return curve;
    }

    private readonly record struct Totals(double Caught, double Delay, double Size)
    {
        public Totals Plus(Totals other) => new(Caught + other.Caught, Delay + other.Delay, Size + other.Size);
    }
}
