namespace Forewarn;

/// <summary>Reroutes every case and suspect, some hidden ancestors, and some groups of cases together.</summary>
internal sealed class RerouteMove(OutbreakState state, Ancestry ancestry, TypicalRates typical, Trails trails) : IMove
{
    /// <summary>With few cases the attempts are cheap beside the rest of a sweep, and most find nothing.</summary>
    private const int FewestAttempts = 8;

    /// <summary>With more cases, a sweep goes on where the last one stopped.</summary>
    private const int MostAttempts = 300;

    /// <summary>Cases that share a dealer can only leave it together. Local spread seldom ties them so.</summary>
    private const int GroupsWithContacts = 12;

    private const int FewestGroups = 1;
    private const int LargestGroup = 5;

    /// <summary>A group is drawn from so many cases that were found one after another.</summary>
    private const int Neighbours = 8;

    private readonly Rerouting rerouting = new(state, ancestry, typical, trails);
    private readonly int[] byDate =
    [
        .. state.Model.Evidence.Cases.OrderBy(node => state.Model.Evidence[node].OpenUntil),
    ];
    private readonly int[] reported = state.Model.Evidence.Reported;
    private readonly Tuned picks = new(1);
    private readonly Tuned groups = new(GroupsWithContacts);
    private int turn;

    /// <summary>Gives every case a cause, the earliest first, and the suspects. Returns a case that can have none.</summary>
    public int? Start()
    {
        const int UsualTries = 6;
        const int MostTries = 2000;

        // Where infections are dense, a suspect that starts as a false alarm takes very long to become one of them.
        foreach (int node in byDate.Concat(state.Model.Evidence.Suspects))
        {
            bool hasCause = rerouting.Start(node, UsualTries) || rerouting.Start(node, MostTries);
            if (!hasCause && state.Model.Evidence[node].IsCase)
            {
                return node;
            }
        }

        return null;
    }

    public long Sweep(bool isWarmUp)
    {
        long before = rerouting.Work;
        ancestry.Refresh(state.Rates);
        if (isWarmUp)
        {
            typical.Follow(state.Tally);
            picks.Follow(ancestry.Count);
            int local = byDate.Count(node => state.InfectionOf(node).Route is Route.Local or Route.Source);
            double byContact = state.Model.Local is null ? 1 : 1 - ((double)local / byDate.Length);
            groups.Follow(GroupsWithContacts * byContact);
        }

        for (int attempt = 0; attempt < Math.Clamp(reported.Length, FewestAttempts, MostAttempts); attempt++)
        {
            turn = (turn + 1) % reported.Length;
            rerouting.Try([reported[turn]]);
        }

        for (int attempt = 0; attempt < 2 * Math.Min(picks.Value, MostAttempts); attempt++)
        {
            int node = ancestry.Nodes[state.Random.Next(ancestry.Count)];
            if (!state.Model.Evidence[node].IsReported)
            {
                rerouting.Try([node], picked: node);
            }
        }

        for (int attempt = 0; attempt < Math.Max(FewestGroups, groups.Value - 1) && byDate.Length > 1; attempt++)
        {
            RerouteGroup();
            RerouteWithDealer();
        }

        return rerouting.Work - before;
    }

    private void RerouteGroup()
    {
        Span<int> cases = [.. Neighbourhood()];
        state.Random.Shuffle(cases);
        int count = 2 + state.Random.Next(Math.Min(LargestGroup, cases.Length) - 1);
        rerouting.Try(cases[..count], reverses: state.Random.Chance(0.5));
    }

    /// <summary>A case may be upstream of a dealer or downstream, and can only change sides if the dealer moves too.</summary>
    private void RerouteWithDealer()
    {
        int dealer = ancestry.Nodes[state.Random.Next(ancestry.Count)];
        if (!state.Model.Evidence[dealer].IsReported)
        {
            int other = Neighbourhood()[state.Random.Next(Math.Min(Neighbours, byDate.Length))];
            ReadOnlySpan<int> pair = state.Random.Chance(0.5) ? [dealer, other] : [other, dealer];
            rerouting.Try(pair, reverses: state.Random.Chance(0.5), picked: dealer);
        }
    }

    /// <summary>Half of the time they are the first cases, which decide the source.</summary>
    private ReadOnlySpan<int> Neighbourhood()
    {
        int count = Math.Min(Neighbours, byDate.Length);
        int start = state.Random.Chance(0.5) ? 0 : state.Random.Next(byDate.Length - count + 1);
        return byDate.AsSpan(start, count);
    }
}
