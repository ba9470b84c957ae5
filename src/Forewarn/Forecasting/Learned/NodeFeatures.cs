using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>Describes a node by its own past, in the terms that suit the data.</summary>
/// <param name="Undirected">Whether a node has one side to its links, not two.</param>
/// <param name="TwoSided">Whether undirected contacts join two kinds of node, such as buyers and sellers.</param>
/// <param name="Seasonal">Whether the same season of the cycle before is looked at.</param>
internal sealed record NodeFeatures(bool Undirected, bool TwoSided, bool Seasonal)
{
    public int Count =>
        (Undirected ? 1 : 2) * (NodeActivity.FeatureCount + (Seasonal ? 1 : 0)) + 2 + (TwoSided ? 5 : 0);

    /// <summary>Where the features of the outgoing side begin. Those of the incoming side come first.</summary>
    public int OutgoingStart => Undirected ? 0 : NodeActivity.FeatureCount;

    /// <summary>
    /// Which column names a node says something only when almost no node is in both. Otherwise the
    /// order within an undirected contact must change nothing.
    /// </summary>
    public static bool AreTwoSided(KnownPast known) =>
        known.IsUndirected
        && known.Roles.AsSpan().Count((byte)(Snapshot.SourceRole | Snapshot.TargetRole)) < 0.02 * known.Known.Length;

    /// <summary>1 for a node that is named only as a source, 0 only as a target, and a half otherwise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float SourceShare(KnownPast known, int node) =>
        !TwoSided
            ? 0.5f
            : known.Roles[node] switch
            {
                Snapshot.SourceRole => 1,
                Snapshot.TargetRole => 0,
                _ => 0.5f,
            };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Describe(KnownPast known, int node, Span<float> features)
    {
        known.Incoming[node].Describe(features, known.Windows);
        if (!Undirected)
        {
            known.Outgoing[node].Describe(features[OutgoingStart..], known.Windows);
        }

        // Ages are cut at two windows, which is all that the earliest window can know of.
        int next = OutgoingStart + NodeActivity.FeatureCount;
        float newness = float.MaxNative(0, 1 - known.Ages[node]);
        features[next++] = MathF.Log(0.1f + float.MinNative(known.Ages[node], 2));
        features[next++] = newness;
        if (Seasonal)
        {
            features[next++] = MathF.Log(1 + known.SameSeason!.Incoming.Degree(node));
            if (!Undirected)
            {
                features[next++] = MathF.Log(1 + known.SameSeason.Outgoing.Degree(node));
            }
        }

        if (TwoSided)
        {
            float side = SourceShare(known, node) - 0.5f;
            features[next++] = side;
            features[next++] = side * newness;
            features[next++] = side * features[NodeActivity.DegreeFeature];
            features[next++] = side * features[NodeActivity.RecentFeature];
            features[next] = side * features[NodeActivity.GapFeature];
        }
    }
}
