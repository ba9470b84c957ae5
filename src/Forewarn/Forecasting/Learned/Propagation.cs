using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>
/// Spreads the chance of infection over an expected network, for sixteen outbreaks at once. It
/// treats a node's neighbours as independent, which overstates; the infection model corrects that.
/// </summary>
internal sealed class Propagation(int nodeCount, Work work)
{
    private const int NodesPerJob = 1 << 14;

    // Infection is certain long before this, and its fourth power still fits a float.
    private const float LargestHazard = 1e4f;

    // Smaller hazards mean nothing, and would soon be denormal numbers, which are slow.
    private const float NegligibleHazard = 1e-12f;

    private readonly FloatRows scratch = new(nodeCount);
    private readonly NearbyNodes nearby = new(nodeCount);
    private readonly ShortWalk walk = new(nodeCount, work);

    // Where the links of each node begin in a network that has none.
    private readonly int[] noLinks = new int[nodeCount + 1];

    /// <summary>Each node's hazard by the last step, along remembered and new links.</summary>
    public FloatRows Hazard { get; } = new(nodeCount);

    /// <summary>The same along remembered links alone.</summary>
    public FloatRows KnownHazard { get; } = new(nodeCount);

    /// <summary>Those of a <see cref="ShortWalk"/> from the index cases.</summary>
    public FloatRows Visits => walk.Visits;

    /// <summary>For each outbreak, the share of new links that carry infection in the last step.</summary>
    public Floats16 Prevalence { get; private set; }

    /// <summary>
    /// Follows up to sixteen joint outbreaks. If only some nodes are wanted, the others' results mean nothing.
    /// </summary>
    public void Run(ExpectedNetwork network, ReadOnlySpan<int[]> outbreaks, bool[]? wanted = null)
    {
        // The walk comes first, because it borrows the rows of a hazard.
        walk.Run(network, outbreaks, wanted, scratch, Hazard);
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

    // Most of a large forecast is spent here, so the links go without checks of bounds.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe void Step(ExpectedNetwork network, Pass pass, int first, int end)
    {
        int[] starts = pass.Starts;
        bool[]? only = pass.Only;
        bool isLast = pass.IsLast;
        var (sourcePool, targetPool) = pass.Pools;
        ExpectedNode[] nodes = network.Nodes;
        Span<Floats16> to = pass.To.Rows;
        Floats16 stepChance = Vector512.Create(network.StepChance);
        Floats16 negligible = Vector512.Create(NegligibleHazard);
        Debug.Assert(pass.From.Rows.Length == nodes.Length, "Every node must have a row.");
        fixed (Floats16* from = pass.From.Rows)
        fixed (int* sources = network.Known.Links.Sources)
        fixed (float* hazards = network.Hazards)
        {
            for (int node = first; node < end; node++)
            {
                if (only is not null && !only[node])
                {
                    continue;
                }

                ref ExpectedNode own = ref nodes[node];
                nint lastLink = starts[node + 1];
                Floats16 hazard = (sourcePool * own.TakesFromSources) + (targetPool * own.TakesFromTargets);
                for (nint link = starts[node]; link < lastLink; link++)
                {
                    CpuCache.Prefetch(from + sources[link + LinkMemory.Lookahead]);
                    hazard += from[sources[link]] * hazards[link];
                }

                if (isLast)
                {
                    to[node] = hazard;
                    continue;
                }

                Floats16 infected = ChanceOf(hazard & Vector512.GreaterThan(hazard, negligible)) * own.Active;
                to[node] = from[node] + ((infected - from[node]) * stepChance);
            }
        }
    }

    /// <summary>All that a last step into the wanted nodes reads, if it goes along remembered links alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool[] SourcesOf(bool[] wanted, LinkMemory links)
    {
        var isSource = new bool[wanted.Length];
        for (int node = 0; node < wanted.Length; node++)
        {
            foreach (int source in wanted[node] ? links.SourcesOf(node) : [])
            {
                isSource[source] = true;
            }
        }

        return isSource;
    }

    private static void InfectIndexCases(
        ExpectedNetwork network,
        ReadOnlySpan<int[]> outbreaks,
        int step,
        FloatRows rows
    )
    {
        for (int lane = 0; lane < outbreaks.Length; lane++)
        {
            foreach (int node in outbreaks[lane])
            {
                rows.Values[(node * FloatRows.Lanes) + lane] =
                    network.IndexStrength(node) * (1 - MathF.Pow(1 - network.StepChance, step));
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
        }

        nearby.Start(outbreaks);
        for (int step = 1; step <= network.Steps; step++)
        {
            InfectIndexCases(network, outbreaks, step, from);
            pools = alongNewLinks ? Pools(network.Nodes, from.Rows) : default;
            bool isLast = step == network.Steps;

            // New links reach every node in their first step, so only that one can skip the far nodes' links.
            bool canSkip = !isLast && (step == 1 || !alongNewLinks);
            bool[]? near = canSkip ? nearby.Widen(network.Known.Onward) : null;
            bool[]? only = isLast ? wanted : near;
            if (only is null && wanted is not null && !alongNewLinks && step == network.Steps - 1)
            {
                only = SourcesOf(wanted, network.Known.Links);
            }

            var pass = new Pass(from, to, network.Known.Links.Starts, only, pools, isLast);
            if (alongNewLinks && near is not null)
            {
                Make(network, pass with { Starts = noLinks, Only = null });
            }

            Make(network, pass);
            (from, to) = (to, from);
        }

        return (pools.Sources + pools.Targets) / 2;
    }

    private void Make(ExpectedNetwork network, Pass pass) =>
        work.ForStretches("", nodeCount, NodesPerJob, (first, end) => Step(network, pass, first, end));

    /// <summary>One step over the links that begin at these starts, into all nodes or only some.</summary>
    private sealed record Pass(
        FloatRows From,
        FloatRows To,
        int[] Starts,
        bool[]? Only,
        (Floats16 Sources, Floats16 Targets) Pools,
        bool IsLast
    );
}
