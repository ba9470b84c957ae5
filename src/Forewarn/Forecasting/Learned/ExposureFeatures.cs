using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>Describes how exposed each node is to each of sixteen outbreaks. It holds large buffers, so a thread reuses one.</summary>
internal sealed class ExposureFeatures(int nodeCount)
{
    public const int FeatureCount = (int)ExposureFeature.ReplaySize + 1;

    private readonly Propagation propagation = new(nodeCount);
    private readonly BatchSearch replay = new(nodeCount);
    private ExpectedNetwork? network;
    private Sixteen prevalence;
    private Sixteen replaySize;

    /// <summary>Follows the outbreaks on the expected network, and in a replay on the snapshot before it.</summary>
    public void Run(ExpectedNetwork expected, Spreader onLatest, ReadOnlySpan<int[]> outbreaks)
    {
        network = expected;
        propagation.Run(expected, outbreaks);
        replay.Run(onLatest, outbreaks);
        prevalence = Vector512.Log(propagation.Prevalence + Vector512.Create(1e-6f));
        replaySize = Vector512.Log(Vector512.ConvertToSingle(Vector512.Create(replay.Sizes)) + Sixteen.One);
    }

    /// <summary>Writes each <see cref="ExposureFeature"/> of a known node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Describe(int node, Span<Sixteen> features)
    {
        ExpectedNode expected = network!.Nodes[node];
        Sixteen alongKnown = Propagation.ChanceOf(propagation.KnownHazard.Rows[node]) * expected.Active,
            steps = replay.Steps(node),
            margin = Vector512.Create(1e-3f);
        features[(int)ExposureFeature.KnownRoutes] = Vector512.Log(
            (alongKnown + margin) / (Sixteen.One - alongKnown + margin)
        );
        features[(int)ExposureFeature.Replayed] = replay.Frequencies(node);
        features[(int)ExposureFeature.Nearness] =
            (Sixteen.One - (steps / network.Steps)) & Vector512.GreaterThan(steps, Sixteen.Zero);
        features[(int)ExposureFeature.Circle] = Vector512.Log(propagation.Visits.Rows[node] + Vector512.Create(0.1f));
        features[(int)ExposureFeature.AllRoutes] = Vector512.Log(
            propagation.Hazard.Rows[node] + Vector512.Create(1e-5f)
        );
        features[(int)ExposureFeature.Links] = Vector512.Create(expected.LogLinks);
        features[(int)ExposureFeature.NewLinks] = Vector512.Create(expected.LogNewLinks);
        features[(int)ExposureFeature.Activity] = Vector512.Create(network.Outlook.Incoming[node].ActiveLogOdds);
        features[(int)ExposureFeature.Prevalence] = prevalence;
        features[(int)ExposureFeature.ReplaySize] = replaySize;
    }
}

/// <summary>What the exposure model knows of a node in an outbreak.</summary>
internal enum ExposureFeature
{
    /// <summary>The log-odds of infection along remembered links alone.</summary>
    KnownRoutes,

    /// <summary>The share of runs in which the replay infects it.</summary>
    Replayed,

    /// <summary>How early the replay infects it.</summary>
    Nearness,

    /// <summary>How much it moves among the same nodes as the index cases.</summary>
    Circle,

    /// <summary>Its log hazard along remembered and new links.</summary>
    AllRoutes,

    /// <summary>Its log expected number of incoming links, if it has any.</summary>
    Links,

    /// <summary>Its log expected number of new incoming links.</summary>
    NewLinks,

    /// <summary>The log-odds that it has an incoming link.</summary>
    Activity,

    /// <summary>Of the outbreak: the log share of new links that carry infection.</summary>
    Prevalence,

    /// <summary>Of the outbreak: its log size in the replay.</summary>
    ReplaySize,
}
