namespace Forewarn;

/// <summary>
/// The pairs whose next contact is forecast one by one: the known links and, where contacts tend to be returned, the
/// replies that have not come yet.
/// </summary>
internal sealed class CandidateLinks
{
    private const double ReturnedShareForReplies = 0.2;
    private const int MostSampled = 1000;

    private readonly int knownCount;
    private readonly int[]? reverse;

    public CandidateLinks(PastContacts past)
    {
        knownCount = past.LinkCount;
        if (!TendsToReturn(past))
        {
            Sources = past.Sources;
            Targets = past.Targets;
            return;
        }

        int[] returned = [.. Enumerable.Range(0, knownCount).Select(link => ReverseIn(past, link))];
        int[] unanswered = [.. Enumerable.Range(0, knownCount).Where(link => returned[link] < 0)];
        Sources = [.. past.Sources, .. unanswered.Select(link => past.Targets[link])];
        Targets = [.. past.Targets, .. unanswered.Select(link => past.Sources[link])];
        reverse = [.. returned, .. unanswered];
    }

    public int Count => Sources.Length;

    public int[] Sources { get; }

    public int[] Targets { get; }

    /// <summary>The link on record that a candidate is, or −1.</summary>
    public int LinkOf(int candidate) => candidate < knownCount ? candidate : -1;

    /// <summary>The link on record in the other direction, or −1 when there is none or replies are rare.</summary>
    public int ReverseOf(int candidate) => reverse is null ? -1 : reverse[candidate];

    private static int ReverseIn(PastContacts past, int link) => past.Find(past.Targets[link], past.Sources[link]);

    private static bool TendsToReturn(PastContacts past)
    {
        int stride = 1 + (past.LinkCount / MostSampled);
        int sampled = past.LinkCount / stride;
        int returned = Enumerable.Range(0, sampled).Count(i => ReverseIn(past, i * stride) >= 0);
        return returned > ReturnedShareForReplies * sampled;
    }
}
