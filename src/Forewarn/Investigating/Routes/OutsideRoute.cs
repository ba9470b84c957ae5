namespace Forewarn;

/// <summary>
/// Where infection comes from outside. The source is any known node, at any time up to the first case. Unknown sources
/// fall on any step, and in proportion to what a node receives.
/// </summary>
internal sealed class OutsideRoute
{
    /// <summary>The share of unknown sources that falls evenly, so that a node which never trades can have one.</summary>
    private const double EvenShare = 0.1;

    private readonly StepClock clock;
    private readonly int knownCount;
    private readonly WeightedNodes bySize;

    public OutsideRoute(int[] knownNodes, double[] received, StepClock clock)
    {
        this.clock = clock;
        knownCount = knownNodes.Length;
        double total = knownNodes.Sum(node => received[node]);
        double even = total > 0 ? EvenShare / (1 - EvenShare) * total / knownCount : 1;
        var weights = new float[received.Length];
        foreach (int node in knownNodes)
        {
            weights[node] = (float)(total > 0 ? (received[node] + even) / total : even);
        }

        bySize = new WeightedNodes(weights);
    }

    /// <summary>The chance that the source is one given node, on this step.</summary>
    public double SourceRate(int step) => step > clock.FirstCase ? 0 : 1.0 / knownCount / (clock.FirstCase + 1);

    /// <summary>The unknown sources that fall on a node in a step, when there is one in each lookback.</summary>
    public double UnknownRate(int node) => bySize.ShareOf(node) / clock.Lookback;

    /// <summary>Draws the unknown sources between two positions, when there are so many in each lookback.</summary>
    public void Emit(double perLookback, double from, double end, SeededRandom random, List<Transmission> into)
    {
        double gap = clock.Lookback / perLookback;
        for (double time = from + (gap * random.NextExponential()); time < end; time += gap * random.NextExponential())
        {
            into.Add(new Transmission(Transmission.Outside, bySize.Draw(random), time, Route.Unknown));
        }
    }
}
