namespace Forewarn;

/// <summary>What the law asks of the zones around a case.</summary>
/// <param name="RadiiKm">From the narrowest, which is the protection zone. The others are surveillance zones.</param>
/// <param name="Days">The least days from the end of cleaning to the lifting of the two kinds. Null when not known.</param>
/// <param name="Sample">The share of the holdings to visit where a sample will do.</param>
internal sealed record ZoneRules(double[] RadiiKm, (int Protection, int Surveillance)? Days, double Sample)
{
    /// <summary>In a wider protection zone, a sample will do.</summary>
    public const double WidestFullyVisitedKm = 3;
}

/// <summary>One zone around one case.</summary>
/// <param name="Case">The case.</param>
/// <param name="Km">Its radius.</param>
/// <param name="IsProtection">Whether it is the narrowest.</param>
/// <param name="Inside">The standing holdings in it but in no narrower one, apart from cases.</param>
/// <param name="Unvisited">Those of them without a negative since the case was confirmed.</param>
/// <param name="VisitsLeft">How many of those must still be visited.</param>
internal sealed record Zone(int Case, double Km, bool IsProtection, int[] Inside, int[] Unvisited, int VisitsLeft)
{
    /// <summary>The first step on which it can be lifted. Null until the cleaning is dated and the law's days are known.</summary>
    public required int? Earliest { get; init; }

    /// <summary>What must happen first, apart from the days passing.</summary>
    public required string[] WaitsFor { get; init; }

    public bool IsOverBy(int step) => WaitsFor.Length == 0 && Earliest <= step;
}

/// <summary>The zones of every case, with their dates.</summary>
internal sealed class LegalZones
{
    private const int Never = NodeHistory.Never;

    private readonly OutbreakModel model;
    private readonly ZoneRules rules;
    private readonly Dictionary<int, double> narrowest = [];

    public LegalZones(OutbreakModel model, ZoneRules rules)
    {
        this.model = model;
        this.rules = rules;
        IEnumerable<int> placed = model.Evidence.Cases.Where(node => model.Local?.Reaches(node) ?? false);
        All = [.. placed.OrderBy(node => model.Evidence[node].Confirmed).SelectMany(ZonesOf)];
        Standing = Array.FindAll(All, zone => !zone.IsOverBy(model.Clock.Today));
        foreach (Zone zone in Standing)
        {
            // A protection zone that is over stays a part of the surveillance zone.
            foreach (int node in model.Local!.Geography.Within(zone.Case, zone.Km))
            {
                narrowest[node] = Math.Min(zone.Km, narrowest.GetValueOrDefault(node, zone.Km));
            }
        }
    }

    /// <summary>By the date of the case, and then from the narrowest.</summary>
    public Zone[] All { get; }

    /// <summary>Those that may not be lifted yet.</summary>
    public Zone[] Standing { get; }

    /// <summary>The radius of the narrowest of those that holds a node, if any does.</summary>
    public double? KmOf(int node) => narrowest.TryGetValue(node, out double km) ? km : null;

    private IEnumerable<Zone> ZonesOf(int node)
    {
        Zone? inner = null;
        foreach (double km in rules.RadiiKm)
        {
            inner = ZoneOf(node, km, inner);
            yield return inner;
        }
    }

    private Zone ZoneOf(int node, double km, Zone? inner)
    {
        Evidence evidence = model.Evidence;
        Geography geography = model.Local!.Geography;
        int today = model.Clock.Today;
        int[] inside =
        [
            .. geography
                .Within(node, km)
                .Where(other =>
                    !(geography.Distance(node, other) <= inner?.Km)
                    && !evidence[other].IsCase
                    && evidence[other].IsStanding(today)
                )
                .Order(),
        ];
        int VisitedOn(int other) =>
            evidence[other]
                .Negatives.Select(visit => visit.Step)
                .FirstOrDefault(step => step >= evidence[node].Confirmed, Never);

        int[] visits = [.. inside.Select(VisitedOn).Where(step => step < Never).Order()];
        int needed =
            inner is null && km <= ZoneRules.WidestFullyVisitedKm
                ? inside.Length
                : (int)Math.Ceiling((rules.Sample * inside.Length) - 1e-9);
        int left = Math.Max(0, needed - visits.Length);
        int suspects = inside.Count(other => evidence[other].Standing == Forewarn.Standing.Suspect);
        int visited = left > 0 ? today + 1 : (needed > 0 ? visits[needed - 1] : int.MinValue);
        return new Zone(
            node,
            km,
            inner is null,
            inside,
            Array.FindAll(inside, other => VisitedOn(other) == Never),
            left
        )
        {
            Earliest = LeastStep(evidence[node], inner) is int least
                ? Math.Max(least, suspects > 0 ? today + 1 : visited)
                : null,
            WaitsFor = [.. WaitsFor(evidence[node], left, suspects, inner).OfType<string>()],
        };
    }

    /// <summary>Surveillance goes on for its further days after the protection zone, however late that is lifted.</summary>
    private int? LeastStep(NodeHistory history, Zone? inner)
    {
        if (history.Cleaned == Never || rules.Days is not var (protection, surveillance))
        {
            return null;
        }

        int Steps(int days) => (int)Math.Ceiling(days * model.Clock.StepsPerDay);
        return inner is null
            ? history.Cleaned + Steps(protection)
            : inner.Earliest + (inner.IsProtection ? Steps(surveillance - protection) : 0);
    }

    private IEnumerable<string?> WaitsFor(NodeHistory history, int visits, int suspects, Zone? inner) =>
        [
            history.Cleaned < Never ? null : (history.Removed < Never ? "cleaning" : "the cull and cleaning"),
            visits > 0 ? Words.Count(visits, "visit") : null,
            suspects > 0 ? $"the results of {Words.Count(suspects, "suspect")}" : null,
            inner?.WaitsFor.Length > 0 && history.Cleaned < Never && rules.Days is not null
                ? "the narrower zone"
                : null,
            rules.Days is null ? "the law's days, which were not given" : null,
        ];
}
