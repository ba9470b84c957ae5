namespace Forewarn;

/// <summary>What the team has lately done with its cases, and is taken to go on doing.</summary>
/// <param name="Confirming">From the report of signs to the confirmation.</param>
/// <param name="Isolating">From the report to the isolation. Null when cases are not isolated before they are culled.</param>
/// <param name="Culling">From the confirmation to the cull. Null when none has been culled.</param>
/// <param name="StopsMoves">Whether a node's movements stop when it is reported.</param>
/// <param name="RingKm">The radius within which most holdings around a case are culled too, or 0.</param>
internal sealed record Practice(Delay Confirming, Delay? Isolating, Delay? Culling, bool StopsMoves, double RingKm = 0)
{
    private const int Never = NodeHistory.Never;
    private const int RecentWeeks = 3;
    private const int FewestRecentCases = 10;
    private const int FewestCulledInRings = 3;
    private static readonly double[] RingsKm = [0.5, 1, 1.5, 2, 3, 5, 10];

    public static Practice Of(OutbreakModel model)
    {
        Evidence evidence = model.Evidence;
        int today = model.Clock.Today;
        int[] latest = [.. evidence.Cases.OrderByDescending(node => evidence[node].Found)];
        int lately = latest.Count(node => evidence[node].Found > today - (RecentWeeks * model.Priors.Week));
        int[] recent = [.. latest.Take(Math.Max(FewestRecentCases, lately))];
        NodeHistory[] cases = Array.ConvertAll(recent, node => evidence[node]);
        NodeHistory[] all = Array.ConvertAll(evidence.Cases, node => evidence[node]);

        // Among the recent cases no wait may have ended yet.
        Delay? Learn(Func<NodeHistory, int> from, Func<NodeHistory, int> to, IEnumerable<NodeHistory> among) =>
            Delay.Learned(among.Select(each => (Math.Min(today, to(each)) - from(each), to(each) < Never)));

        IEnumerable<NodeHistory> reported = cases.Concat(evidence.Suspects.Select(node => evidence[node]));
        bool isolates =
            2 * cases.Count(each => each.Stopped < each.Removed) > cases.Count(each => each.Stopped < Never);
        return new Practice(
            Learn(each => each.Found, each => each.Confirmed, reported) ?? Delay.Of(0),
            isolates ? Learn(each => each.Found, each => each.Stopped, cases) : null,
            Learn(each => each.Confirmed, each => each.Removed, cases)
                ?? Learn(each => each.Confirmed, each => each.Removed, all),
            StopsMoves: 2 * cases.Count(each => each.WasSuspected) > cases.Length,
            RingOf(model, Array.FindAll(recent, node => evidence[node].Removed < Never))
        );
    }

    /// <summary>It grows from the narrowest ring for as long as most of the holdings that each one adds were culled.</summary>
    private static double RingOf(OutbreakModel model, int[] culledCases)
    {
        if (model.Local is not LocalRoute local)
        {
            return 0;
        }

        Evidence evidence = model.Evidence;
        HashSet<int> seen = [];
        double widest = 0;
        int culled = 0;
        foreach (double km in RingsKm)
        {
            IEnumerable<int> Around(int node) =>
                local.Geography.Within(node, km).Where(other => evidence[other].IsStanding(evidence[node].Confirmed));

            IEnumerable<int> inRings = culledCases.Where(local.Reaches).SelectMany(Around);
            int[] added = [.. inRings.Where(node => !evidence[node].IsReported && seen.Add(node))];
            int addedCulled = added.Count(node => evidence[node].Removed < Never);
            if (2 * addedCulled < added.Length)
            {
                break;
            }

            culled += addedCulled;
            widest = addedCulled > 0 ? km : widest;
        }

        return culled >= FewestCulledInRings ? widest : 0;
    }
}
