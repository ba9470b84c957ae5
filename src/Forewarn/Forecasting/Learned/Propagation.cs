using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>
/// Spreads the chance of infection over an expected network, for sixteen outbreaks at once. It
/// treats a node's neighbours as independent, which overstates; the infection model corrects that.
/// </summary>
internal sealed class Propagation(int nodeCount, Work work)
{
    private const int WalkSteps = 4;
    private const int NodesPerJob = 1 << 14;

    // Infection is certain long before this, and its fourth power still fits a float.
    private const float LargestHazard = 1e4f;

    // Smaller hazards mean nothing, and would soon be denormal numbers, which are slow.
    private const float NegligibleHazard = 1e-12f;

    private readonly FloatRows scratch = new(nodeCount);
    private readonly NearbyNodes nearby = new(nodeCount);

    /// <summary>Each node's hazard by the last step, along remembered and new links.</summary>
    public FloatRows Hazard { get; } = new(nodeCount);

    /// <summary>The same along remembered links alone.</summary>
    public FloatRows KnownHazard { get; } = new(nodeCount);

    /// <summary>
    /// The visits of a short random walk from the index cases over remembered links, whatever their direction.
    /// </summary>
    public FloatRows Visits { get; } = new(nodeCount);

    /// <summary>For each outbreak, the share of new links that carry infection in the last step.</summary>
    public Floats16 Prevalence { get; private set; }

    /// <summary>
    /// Follows up to sixteen joint outbreaks. If only some nodes are wanted, the others' results mean nothing.
    /// </summary>
    public void Run(ExpectedNetwork network, ReadOnlySpan<int[]> outbreaks, bool[]? wanted = null)
    {
        // The walk comes first, because it borrows the rows of a hazard.
        Walk(network, outbreaks, wanted);
        Prevalence = Spread(network, outbreaks, wanted, Hazard, alongNewLinks: true);
        Spread(network, outbreaks, wanted, KnownHazard, alongNewLinks: false);
    }

    /// <summary>1 − e⁻ʰ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats16 ChanceOf(Floats16 hazard)
    {
        // The series of eʰ to its fourth term: exact for small h, within 0.02 everywhere, and with no subtraction to
        // cancel.
        Floats16 capped = Vector512.MinNative(hazard, Vector512.Create(LargestHazard));
        Floats16 fromThird = Vector512.Create(1f / 6) + (capped * (1f / 24));
        Floats16 fromSecond = Vector512.Create(1f / 2) + (capped * fromThird);
        Floats16 growth = capped * (Floats16.One + (capped * fromSecond));
        return growth / (Floats16.One + growth);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Floats16 Sources, Floats16 Targets) Pools(ExpectedNode[] nodes, ReadOnlySpan<Floats16> infectious)
    {
        Floats16 sources = default;
        Floats16 targets = default;
        for (int node = 0; node < nodes.Length; node++)
        {
            sources += infectious[node] * nodes[node].GivesAsSource;
            targets += infectious[node] * nodes[node].GivesAsTarget;
        }

        return (sources, targets);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Step(
        ExpectedNetwork network,
        Range stretch,
        ReadOnlySpan<Floats16> from,
        Span<Floats16> to,
        Floats16 sourcePool,
        Floats16 targetPool,
        bool[]? only,
        bool isLast
    )
    {
        int[] starts = network.Known.Links.Starts;
        int[] sources = network.Known.Links.Sources;
        float[] hazards = network.Hazards;
        ExpectedNode[] nodes = network.Nodes;
        float stepChance = network.StepChance;

        Floats16 negligible = Vector512.Create(NegligibleHazard);
        for (int node = stretch.Start.Value; node < stretch.End.Value; node++)
        {
            if (only is not null && !only[node])
            {
                continue;
            }

            int end = starts[node + 1];
            Floats16 hazard = (sourcePool * nodes[node].TakesFromSources) + (targetPool * nodes[node].TakesFromTargets);
            for (int link = starts[node]; link < end; link++)
            {
                CpuCache.Prefetch(from, sources[link + LinkMemory.Lookahead]);
                hazard += from[sources[link]] * hazards[link];
            }

            Floats16 infected = ChanceOf(hazard & Vector512.GreaterThan(hazard, negligible)) * nodes[node].Active;
            to[node] = isLast ? hazard : from[node] + ((infected - from[node]) * stepChance);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WalkOneStep(
        ExpectedNetwork network,
        ReadOnlySpan<Floats16> leaving,
        Span<Floats16> arriving,
        Span<Floats16> visits,
        bool[]? only
    )
    {
        int[] starts = network.Known.Links.Starts;
        int[] sources = network.Known.Links.Sources;
        bool directed = !network.Known.IsUndirected;
        if (only is not null)
        {
            arriving.Clear();
        }
        for (int node = 0; node < arriving.Length; node++)
        {
            if (only is not null && !only[node])
            {
                continue;
            }

            Floats16 total = default;
            int end = starts[node + 1];
            for (int link = starts[node]; link < end; link++)
            {
                CpuCache.Prefetch(leaving, sources[link + LinkMemory.Lookahead]);
                total += leaving[sources[link]];
            }

            arriving[node] = total;
        }

        if (directed)
        {
            WalkAgainstLinks(network.Known.Links, leaving, arriving);
        }

        for (int node = 0; node < arriving.Length; node++)
        {
            if (only is null || only[node])
            {
                arriving[node] *= network.Nodes[node].PerNeighbour;
                visits[node] += arriving[node];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WalkAgainstLinks(LinkMemory links, ReadOnlySpan<Floats16> leaving, Span<Floats16> arriving)
    {
        int[] starts = links.Starts;
        int[] sources = links.Sources;
        for (int node = 0; node < arriving.Length; node++)
        {
            Floats16 own = leaving[node];
            if (own == Floats16.Zero)
            {
                continue;
            }

            int end = starts[node + 1];
            for (int link = starts[node]; link < end; link++)
            {
                CpuCache.Prefetch<Floats16>(arriving, sources[link + LinkMemory.Lookahead]);
                arriving[sources[link]] += own;
            }
        }
    }

    // The state is the chance that a node has tried one of its links with success, which lags infection when spread is
    // stochastic.
    private Floats16 Spread(
        ExpectedNetwork network,
        ReadOnlySpan<int[]> outbreaks,
        bool[]? wanted,
        FloatRows result,
        bool alongNewLinks
    )
    {
        // The two sets of rows take turns, such that the last step writes to the result.
        bool hasEvenSteps = network.Steps % 2 == 0;
        FloatRows from = hasEvenSteps ? result : scratch;
        FloatRows to = hasEvenSteps ? scratch : result;
        (Floats16 Sources, Floats16 Targets) pools = default;
        from.Values.Clear();
        if (!alongNewLinks)
        {
            to.Values.Clear();
            nearby.Start(outbreaks);
        }

        for (int step = 1; step <= network.Steps; step++)
        {
            for (int lane = 0; lane < outbreaks.Length; lane++)
            {
                foreach (int node in outbreaks[lane])
                {
                    from.Values[(node * FloatRows.Lanes) + lane] =
                        network.IndexStrength(node) * (1 - MathF.Pow(1 - network.StepChance, step));
                }
            }

            pools = alongNewLinks ? Pools(network.Nodes, from.Rows) : default;
            bool isLast = step == network.Steps;
            bool[]? near = alongNewLinks || isLast ? null : nearby.Widen(network.Known.Links, againstLinksToo: false);
            bool[]? only = isLast ? wanted : near;
            work.ForStretches("", nodeCount, NodesPerJob, (first, end) =>
                Step(network, first..end, from.Rows, to.Rows, pools.Sources, pools.Targets, only, isLast)
            );
            (from, to) = (to, from);
        }

        return (pools.Sources + pools.Targets) / 2;
    }

    // Visits are per neighbour, and scaled so that a walk long enough to forget its start would give every node 1.
    private void Walk(ExpectedNetwork network, ReadOnlySpan<int[]> outbreaks, bool[]? wanted)
    {
        FloatRows from = scratch;
        FloatRows to = Hazard;
        float linkEnds = network.Known.Links.Count * (network.Known.IsUndirected ? 1f : 2f);
        from.Values.Clear();
        Visits.Values.Clear();
        for (int lane = 0; lane < outbreaks.Length; lane++)
        {
            foreach (int node in outbreaks[lane])
            {
                from.Values[(node * FloatRows.Lanes) + lane] =
                    network.Nodes[node].PerNeighbour * linkEnds / WalkSteps / outbreaks[lane].Length;
            }
        }

        nearby.Start(outbreaks);
        for (int step = 1; step <= WalkSteps; step++)
        {
            bool[]? only = step == WalkSteps ? wanted : nearby.Widen(network.Known.Links, againstLinksToo: true);
            WalkOneStep(network, from.Rows, to.Rows, Visits.Rows, only);
            (from, to) = (to, from);
        }
    }
}
