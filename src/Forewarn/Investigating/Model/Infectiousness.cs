using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// How much of its usual spread an infected node makes. It makes none once it is isolated. A case that has been found
/// also fades, because teams cull or restrict it whether or not the list says so. Recorded contacts never fade.
/// </summary>
internal sealed class Infectiousness
{
    private const double LongestHalfLife = 128;
    private const int Halvings = 6;
    private const int StepsPerHalving = 6;

    /// <summary>
    /// The half-lives that may be learned, from the day on which a case is found: none, or 128 down to 2.
    /// </summary>
    public static readonly double[] HalfLivesInDays =
    [
        double.PositiveInfinity,
        .. Enumerable
            .Range(0, (Halvings * StepsPerHalving) + 1)
            .Select(step => LongestHalfLife * double.Exp2((double)-step / StepsPerHalving)),
    ];

    private readonly Evidence evidence;
    private readonly double[][] byAge;

    public Infectiousness(Evidence evidence, StepClock clock)
    {
        this.evidence = evidence;
        byAge = Array.ConvertAll(HalfLivesInDays, days =>
            Enumerable.Range(0, clock.Last + 1).Select(age => double.Exp2(-age / (days * clock.StepsPerDay))).ToArray()
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(int node, int step, int fading) => Of(evidence.Of(node), step, fading);

    /// <summary>The same for a node with this evidence, or with none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(NodeEvidence? known, int step, int fading)
    {
        if (known is null)
        {
            return 1;
        }

        if (step >= known.IsolatedAt)
        {
            return 0;
        }

        return step > known.FoundStep ? byAge[fading][step - known.FoundStep] : 1;
    }

    /// <summary>The sum of a route's weights over some steps, each times the node's infectiousness.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum(int node, StepWeights weights, int from, int end, int fading) =>
        evidence.Of(node) is NodeEvidence known ? Sum(known, weights, from, end, fading) : weights.Sum(from, end);

    private double Sum(NodeEvidence known, StepWeights weights, int from, int end, int fading)
    {
        end = (int)Math.Min(end, Math.Ceiling(known.IsolatedAt));
        int fadesFrom = fading == 0 ? end : (int)Math.Min(end, Math.Max(from, known.FoundStep + 1L));
        double total = weights.Sum(from, fadesFrom);
        for (int step = fadesFrom; step < end; step++)
        {
            total += weights[step] * byAge[fading][step - known.FoundStep];
        }

        return total;
    }
}
