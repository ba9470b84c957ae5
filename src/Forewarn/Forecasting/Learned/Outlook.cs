namespace Forewarn;

/// <summary>What the nodes are expected to do in the window after a recollection.</summary>
internal sealed class Outlook
{
    public Outlook(Recollection known, NodeFeatures features, NodeModel model)
    {
        (Known, Features) = (known, features);
        (Incoming, Outgoing) = model.Expect(known);
    }

    public Recollection Known { get; }

    public NodeFeatures Features { get; }

    public SideOutlook[] Incoming { get; }

    public SideOutlook[] Outgoing { get; }
}
