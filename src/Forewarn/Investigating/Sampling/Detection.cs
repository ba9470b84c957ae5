namespace Forewarn;

/// <summary>
/// How well an outbreak agrees with the case list, as costs: minus logarithms of likelihoods. The k cases of a step are a
/// random choice among the n nodes that were infected and not yet found, which has chance 1 / (n (n − 1) … (n − k + 1)).
/// That equals finding each with some chance q, under the prior 1 / q. Given q, every node has a cost of its own.
/// </summary>
internal sealed class Detection
{
    private readonly Evidence evidence;
    private readonly int[] foundOnStep;

    // The cost of going unfound on every step from this one on.
    private readonly double[] costFrom;

    public Detection(OutbreakModel model)
    {
        evidence = model.Evidence;
        foundOnStep = new int[model.Clock.Today + 1];
        costFrom = new double[model.Clock.Today + 2];
        evidence.Cases.ForEach(known => foundOnStep[known.FoundStep]++);
    }

    /// <summary>The cost of a node's being infected at a time. A case that is not infected in time has none here.</summary>
    public double CostOf(int node, double time)
    {
        if (double.IsPositiveInfinity(time))
        {
            return 0;
        }

        double unfound = costFrom[(int)time];
        if (evidence.Of(node) is not NodeEvidence known)
        {
            return unfound;
        }

        if (time > known.InfectedBy)
        {
            return 0;
        }

        return unfound - (known.IsCase ? costFrom[known.FoundStep] : 0) + evidence.CostOfResults(known, time);
    }

    /// <summary>Adds to each step's total the chance that a node infected on it has gone unfound.</summary>
    public void AddChancesUnfound(double[] totals)
    {
        double chance = 1;
        for (int step = totals.Length - 1; step >= 0; step--)
        {
            chance = foundOnStep[step] > 0 ? Math.Exp(-costFrom[step]) : chance;
            totals[step] += chance;
        }
    }

    /// <summary>Draws each step's chance of being found. A share below 1 softens the costs, to warm a chain up.</summary>
    public void Redraw(IReadOnlyList<int> infected, double[] times, double share, RandomDraws random)
    {
        Span<int> change = stackalloc int[foundOnStep.Length];
        CountUnfound(infected, times, change);
        for (int step = foundOnStep.Length - 1; step >= 0; step--)
        {
            double cost = 0;
            if (foundOnStep[step] > 0)
            {
                // −log(1 − q), where q has a beta distribution.
                cost = Math.Log(1 + (random.NextGamma(foundOnStep[step], 1) / random.NextGamma(change[step] + 1, 1)));
            }

            costFrom[step] = costFrom[step + 1] + (share * cost);
        }
    }

    /// <summary>For each step, the nodes that are infected and still not found at its end.</summary>
    private void CountUnfound(IReadOnlyList<int> infected, double[] times, Span<int> unfound)
    {
        foreach (int node in infected)
        {
            NodeEvidence? known = evidence.Of(node);
            if (known is not { IsCase: true })
            {
                unfound[(int)times[node]]++;
            }
            else if (times[node] <= known.InfectedBy)
            {
                unfound[(int)times[node]]++;
                unfound[known.FoundStep]--;
            }
        }

        for (int step = 1; step < unfound.Length; step++)
        {
            unfound[step] += unfound[step - 1];
        }
    }
}
