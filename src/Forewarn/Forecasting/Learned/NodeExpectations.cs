namespace Forewarn;

/// <summary>What the nodes are expected to do in the window after a known past.</summary>
internal sealed class NodeExpectations
{
    public NodeExpectations(KnownPast known, NodeFeatures features, NodeModel model)
    {
        Known = known;
        Features = features;
        (Incoming, Outgoing) = model.Expect(known);
    }

    public KnownPast Known { get; }

    public NodeFeatures Features { get; }

    public ExpectedActivity[] Incoming { get; }

    public ExpectedActivity[] Outgoing { get; }
}
