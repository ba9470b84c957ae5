using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// How well an outbreak agrees with the case list, as costs: minus logarithms of likelihoods. On each step from the
/// first case to the last, every infected node is found with some chance q. Given those, each node has its own cost.
/// </summary>
/// <remarks>
/// The first step's q has the prior 1 / q. Its k cases are then a random choice among the n infected, which has chance
/// 1 / (n (n − 1) … (n − k + 1)). From then on the team is looking, and q varies from step to step around 1 / delay.
/// </remarks>
internal sealed class Detection
{
    /// <summary>The mean of the exponential prior of the delay from infection to being found.</summary>
    public const double UsualDelayInLookbacks = 0.5;

    /// <summary>The first step's q is at least about this: a disease does not reach thousands for each one found.</summary>
    public const double LeastFirstCost = 0.001;

    private readonly Evidence evidence;
    private readonly CaseSteps steps;
    private readonly double usualDelay;

    // The cost of going unfound on every step from this one on.
    private readonly double[] costFrom;
    private double delay;
    private double firstCost = LeastFirstCost;

    public Detection(OutbreakModel model)
    {
        evidence = model.Evidence;
        steps = new CaseSteps(model);
        costFrom = new double[model.Clock.Today + 2];
        usualDelay = UsualDelayInLookbacks * model.Clock.Lookback;
        delay = usualDelay;
    }

    /// <summary>−log(1 − q) on the first step.</summary>
    public double FirstCost
    {
        get => firstCost;
        set
        {
            firstCost = value;
            costFrom.AsSpan(0, steps.First + 1).Fill(costFrom[steps.First + 1] + value);
        }
    }

    /// <summary>The number of cases on the first step that has any.</summary>
    public int FoundFirst => steps.Found[steps.First];

    /// <summary>
    /// The cost of a node's being infected at a time. A case that is not infected in time has none here.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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
            chance = step >= steps.First ? Math.Exp(-costFrom[step]) : chance;
            totals[step] += chance;
        }
    }

    /// <summary>
    /// Draws each q, and the delay. A share below 1 softens the first step's cost, to warm a chain up.
    /// </summary>
    public void Redraw(List<int> infected, List<double> times, double share, RandomDraws random)
    {
        Span<int> unfound = stackalloc int[steps.Found.Length];
        CountUnfound(infected, times, unfound);
        for (int step = steps.Last; step > steps.First; step--)
        {
            costFrom[step] = costFrom[step + 1] + DrawCost(steps.Found[step] + 1, unfound[step] + delay, random);
        }

        double later = costFrom[steps.First + 1];
        double first = DrawCost(steps.Found[steps.First], unfound[steps.First] + 1, random);
        firstCost = first >= LeastFirstCost ? first : firstCost;
        costFrom.AsSpan(0, steps.First + 1).Fill(later + (share * firstCost));
        delay = random.NextGamma(1 + steps.Last - steps.First, (1 / usualDelay) + later);
    }

    /// <summary>
    /// Multiplies the first step's cost, and gives the logarithm of the odds of that, for the outbreak as it is.
    /// </summary>
    public double ScaleFirstCost(double factor, List<int> infected, List<double> times)
    {
        Span<int> unfound = stackalloc int[steps.Found.Length];
        CountUnfound(infected, times, unfound);
        double before = FirstCost;
        FirstCost *= factor;
        double ofFound = (FoundFirst - 1) * Math.Log(double.ExpM1(-FirstCost) / double.ExpM1(-before));
        double ofUnfound = (unfound[steps.First] + 1) * (before - FirstCost);
        return FirstCost < LeastFirstCost ? double.NegativeInfinity : Math.Log(factor) + ofFound + ofUnfound;
    }

    /// <summary>−log(1 − q), where q has the beta distribution with these two shapes.</summary>
    private static double DrawCost(double found, double unfound, RandomDraws random) =>
        found == 1
            ? -Math.Log(1 - random.NextDouble()) / unfound
            : Math.Log(1 + (random.NextGamma(found, 1) / random.NextGamma(unfound, 1)));

    /// <summary>For each step, the nodes that are infected and still not found at its end.</summary>
    private void CountUnfound(List<int> infected, List<double> times, Span<int> unfound)
    {
        for (int i = 0; i < infected.Count; i++)
        {
            steps.AddUnfound(infected[i], times[i], unfound);
        }
        CaseSteps.Accumulate(unfound);
    }
}
