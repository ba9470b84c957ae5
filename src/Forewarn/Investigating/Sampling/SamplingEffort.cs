namespace Forewarn;

/// <summary>How long the sampler runs. It is counted, not timed, so that results repeat on any machine.</summary>
/// <param name="Chains">The number of independent chains.</param>
/// <param name="Steps">The elementary steps that each chain takes, unless its sweeps then break a limit.</param>
/// <param name="FewestSweeps">The sweeps that a large outbreak gets, at up to twenty times the steps.</param>
/// <param name="MostSweeps">The sweeps after which a small one has been seen often enough.</param>
internal sealed record SamplingEffort(int Chains, long Steps, int FewestSweeps, int MostSweeps)
{
    private const int LongestOverrun = 20;
    private const int MostSetsOfChains = 4;

    public static SamplingEffort Usual { get; } = new(4, 1_000_000, 300, 20_000) { MayGrow = true };

    /// <summary>Whether slow chains may give way to <see cref="GrowingSampler"/>.</summary>
    public bool MayGrow { get; init; }

    public SamplingEffort Times(double factor) =>
        this with
        {
            Steps = (long)(Steps * factor),
            FewestSweeps = (int)(FewestSweeps * factor),
            MostSweeps = (int)(MostSweeps * factor),
        };

    /// <summary>
    /// As much as <see cref="Times"/>, but shared between more chains and longer ones. However long it is, a chain
    /// around busy dealers keeps to a few explanations of the cases.
    /// </summary>
    public SamplingEffort InAllTimes(double factor)
    {
        int multiple = Math.Max(1, (int)Math.Sqrt(factor));
        return Times(factor / multiple) with { Chains = Chains * multiple };
    }

    /// <summary>How many more chains can be afforded, in whole sets, after the first set took these steps.</summary>
    public int FurtherChainsAfter(long steps)
    {
        long affordable = LongestOverrun * Chains * Steps / Math.Max(1, steps);
        int sets = (int)Math.Clamp(affordable, 1, MostSetsOfChains);
        return (sets - 1) * Chains;
    }

    /// <summary>From 0 at the start to 1 at the end.</summary>
    public double Progress(long steps, int sweeps)
    {
        double bySteps = (double)steps / Steps;
        double byBoth = Math.Min(bySteps, (double)sweeps / FewestSweeps);
        return Math.Max(byBoth, Math.Max(bySteps / LongestOverrun, (double)sweeps / MostSweeps));
    }
}
