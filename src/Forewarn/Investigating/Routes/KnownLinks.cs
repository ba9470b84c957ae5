namespace Forewarn;

/// <summary>The candidate links as infection can take them: in undirected records, each goes both ways.</summary>
internal sealed class KnownLinks
{
    private readonly int candidateCount;
    private readonly int[] sendersByReceiver;

    public KnownLinks(CandidateLinks candidates, int nodeCount, bool undirected)
    {
        Candidates = candidates;
        candidateCount = candidates.Count;
        Senders = undirected ? [.. candidates.Sources, .. candidates.Targets] : candidates.Sources;
        Receivers = undirected ? [.. candidates.Targets, .. candidates.Sources] : candidates.Targets;
        BySender = new Groups(Senders, nodeCount);
        ByReceiver = new Groups(Receivers, nodeCount);
        sendersByReceiver = Array.ConvertAll(ByReceiver.Items, link => Senders[link]);
    }

    public CandidateLinks Candidates { get; }

    public int[] Senders { get; }

    public int[] Receivers { get; }

    public Groups BySender { get; }

    public Groups ByReceiver { get; }

    /// <summary>The senders of a node's links in <see cref="ByReceiver"/>, side by side for a quick scan.</summary>
    public ReadOnlySpan<int> SendersTo(int node) =>
        sendersByReceiver.AsSpan(ByReceiver.StartOf(node)..ByReceiver.StartOf(node + 1));

    public int CandidateOf(int link) => link < candidateCount ? link : link - candidateCount;
}
