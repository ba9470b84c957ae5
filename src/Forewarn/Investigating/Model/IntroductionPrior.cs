using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// Where infection comes from outside. The source is any known node, on any step up to the first case. Further
/// introductions, from unknown sources, fall on any step and in proportion to a node's size. Their expected number has
/// a gamma prior, which is summed out, so that each one makes the next more likely.
/// </summary>
internal sealed class IntroductionPrior
{
    /// <summary>
    /// The share of unknown sources that falls evenly, so that a node which never trades can have one.
    /// </summary>
    private const double EvenShare = 0.1;

    // Shapes and rates of the gamma prior. Unknown sources are rare, except when the records are all out of date.
    private const double UsualShape = 0.01;
    private const double UsualRate = 1;
    private const double ShapeWhenStale = 1;
    private const double RateWhenStale = 0.1;

    /// <summary>In a small population the prior's tail is shortened, to about one source for so many nodes.</summary>
    private const double NodesForEachSource = 15;

    private readonly StepClock clock;
    private readonly int knownCount;
    private readonly WeightedNodes bySize;

    public IntroductionPrior(int[] knownNodes, double[] sizes, StepClock clock, bool recordsAreStale)
    {
        this.clock = clock;
        knownCount = knownNodes.Length;
        Shape = recordsAreStale ? ShapeWhenStale : UsualShape;
        GammaRate = Math.Max(recordsAreStale ? RateWhenStale : UsualRate, NodesForEachSource / knownCount);
        double total = knownNodes.Sum(node => sizes[node]);
        double even = total > 0 ? EvenShare / (1 - EvenShare) * total / knownCount : 1;
        var weights = new float[sizes.Length];
        foreach (int node in knownNodes)
        {
            weights[node] = (float)(total > 0 ? (sizes[node] + even) / total : even);
        }

        bySize = new WeightedNodes(weights);
    }

    /// <summary>Of the gamma prior. A small one makes even one unknown source unlikely.</summary>
    public double Shape { get; }

    /// <summary>Of the gamma prior. With a small one, many unknown sources are hardly less likely than a few.</summary>
    public double GammaRate { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ShareOf(int node) => bySize.ShareOf(node);

    /// <summary>The chance that an unknown source up to today falls on this node and on one given step.</summary>
    public double UnknownDensity(int node) => ShareOf(node) / (clock.Today + 1);

    public int DrawNode(SeededRandom random) => bySize.Draw(random);

    /// <summary>How much likelier an introduction is as the source than as an unknown one.</summary>
    public double SourceOdds(in Transmission introduction) =>
        SourceDensity(introduction.Step) is > 0 and double density
            ? density / UnknownDensity(introduction.Receiver)
            : 0;

    /// <summary>The factor by which the prior grows with one more introduction, apart from where it falls.</summary>
    public double OddsOfAnother(int count) => (Shape + count - 1) / (1 + GammaRate);

    /// <summary>The prior chance of just these introductions, up to a constant.</summary>
    public double WeightOf(List<Transmission> introductions)
    {
        // Nearly always there is one, whose size does not matter and is slow to look up.
        if (introductions is [var source])
        {
            return SourceDensity(source.Step);
        }

        double oddsOfSource = 0;
        double weight = 1;
        for (int i = 0; i < introductions.Count; i++)
        {
            oddsOfSource += SourceOdds(introductions[i]);
            weight *= UnknownDensity(introductions[i].Receiver) * (i == 0 ? 1 : OddsOfAnother(i));
        }
        return weight > 0 ? oddsOfSource * weight : 0;
    }

    /// <summary>The unknown sources to expect in a step, given the number of all introductions so far.</summary>
    public double DrawRate(int count, RandomDraws random) =>
        random.NextGamma(Shape + count - 1, 1 + GammaRate) / (clock.Today + 1);

    /// <summary>The chance that the source is one given known node, on this step.</summary>
    private double SourceDensity(int step) => step > clock.FirstCase ? 0 : 1.0 / knownCount / (clock.FirstCase + 1);
}
