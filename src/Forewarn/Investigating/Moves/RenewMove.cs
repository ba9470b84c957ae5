namespace Forewarn;

/// <summary>
/// Draws a node's free transmissions anew, or a share of them. Hidden infections come and go with all that came of them.
/// </summary>
internal sealed class RenewMove(OutbreakState state, Ancestry ancestry) : IMove
{
    /// <summary>A busy node has about so many transmissions renewed at once, since all of them would seldom pass.</summary>
    private static readonly double[] Portions = [2, 6, 30];

    private readonly OutbreakModel model = state.Model;
    private readonly Tuned picks = new(1);
    private readonly List<Transmission> unknown = [];

    public long Sweep(bool isWarmUp)
    {
        if (isWarmUp)
        {
            picks.Follow(state.Infected.Count);
        }

        RenewAncestry(allowance: 0);
        for (int attempt = 0; attempt < picks.Value; attempt++)
        {
            int node = state.Infected.Nodes[state.Random.Next(state.Infected.Count)];
            if (!ancestry.Contains(node))
            {
                Renew(node, logRatio: 0, pickedAmong: state.Infected.Count);
            }
        }

        RenewUnknown();
        return (long)(6 * (ancestry.Count + picks.Value));
    }

    /// <summary>With an allowance, in logarithms, it spreads with less regard to the findings than it should.</summary>
    public void RenewAncestry(double allowance)
    {
        foreach (int node in ancestry.Nodes)
        {
            Renew(node, allowance, pickedAmong: 0);
        }
    }

    private void Renew(int node, double logRatio, int pickedAmong)
    {
        List<Transmission> fresh = state.DrawFrom(node);

        // The number that there are and the number that there would be are treated alike, so the way back is as likely.
        int count = fresh.Count;
        foreach (int _ in state.Pool.SentBy(node, pinned: false))
        {
            count++;
        }

        if (count > 0)
        {
            double share = 2 * Portions[state.Random.Next(Portions.Length)] / count;
            Replace(node, fresh, share);
            state.Judge(logRatio, pickedAmong);
        }
    }

    /// <summary>
    /// Their rate is drawn given their number. With it fixed they are a plain Poisson process, so the part of the
    /// findings that sums the rate out is given back.
    /// </summary>
    private void RenewUnknown()
    {
        double perLookback = new RandomDraws(state.Random).Next(model.UnknownGiven(state.Tally));
        unknown.Clear();
        model.Outside.Emit(perLookback, 0, model.End, state.Random, unknown);
        double before = Observation.LogOfCount(model.UnknownGiven(state.Tally));
        Replace(Transmission.Outside, unknown, share: Portions[state.Random.Next(Portions.Length)] / (perLookback + 1));
        state.Judge(before - Observation.LogOfCount(model.UnknownGiven(state.Tally)));
    }

    /// <summary>Replaces the transmissions to a random share of all receivers.</summary>
    private void Replace(int node, List<Transmission> fresh, double share)
    {
        ulong salt = state.Random.NextBits();
        bool IsRenewed(int receiver) => share >= 1 || SeededRandom.Uniform(salt, model.Keys[receiver]) < share;

        foreach (int number in state.Pool.SentBy(node, pinned: false))
        {
            if (IsRenewed(state.Pool[number].Receiver))
            {
                state.Remove(number);
            }
        }

        foreach (Transmission transmission in fresh)
        {
            if (IsRenewed(transmission.Receiver))
            {
                state.Add(transmission);
            }
        }
    }
}
