namespace Forewarn;

/// <summary>The candidate links as infection can take them: in undirected records, each goes both ways.</summary>
internal sealed class KnownLinks
{
    private readonly int candidateCount;

    public KnownLinks(CandidateLinks candidates, int nodeCount, bool undirected)
    {
        candidateCount = candidates.Count;
        Senders = undirected ? [.. candidates.Sources, .. candidates.Targets] : candidates.Sources;
        Receivers = undirected ? [.. candidates.Targets, .. candidates.Sources] : candidates.Targets;
        BySender = new Groups(Senders, nodeCount);
        ByReceiver = new Groups(Receivers, nodeCount);
    }

    public int[] Senders { get; }

    public int[] Receivers { get; }

    public Groups BySender { get; }

    public Groups ByReceiver { get; }

    public int CandidateOf(int link) => link < candidateCount ? link : link - candidateCount;
}
