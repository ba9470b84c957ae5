namespace Forewarn;

/// <summary>Why a node is visited.</summary>
internal enum Purpose
{
    Suspect,
    Risk,
    Law,
}

/// <summary>One planned visit.</summary>
/// <param name="Step">When.</param>
/// <param name="Node">Whom.</param>
/// <param name="Purpose">Why.</param>
/// <param name="Chance">Of a positive, if the visits of the earlier days find nothing.</param>
/// <param name="Zone">The narrowest zone that needs the visit, if any does.</param>
/// <param name="IsRepeat">Whether an earlier day of the plan has it too.</param>
internal sealed record Visit(int Step, int Node, Purpose Purpose, double Chance, Zone? Zone, bool IsRepeat);

/// <summary>Fills each day's budget, one visit at a time, with the best that is left for the goal.</summary>
internal sealed class VisitChooser
{
    /// <summary>A visit that the law does not ask for must have at least this chance of finding something.</summary>
    public const double LeastChance = 0.005;

    /// <summary>Of two visits that are about as useful, the one that the law asks for as well comes first.</summary>
    private const double WorthOfDuty = 1.2;

    private const int CandidatesForEachVisit = 8;
    private const int FewestCandidates = 300;

    private readonly Investigation investigation;
    private readonly PlanGoal goal;
    private readonly int perDay;
    private readonly Prospects prospects;
    private readonly Duties duties;
    private readonly Queue<int> suspects;
    private readonly HashSet<int> visited = [];
    private readonly Dictionary<int, double> chances = [];

    public VisitChooser(Investigation investigation, LegalZones zones, PlanGoal goal, int perDay, int days)
    {
        this.investigation = investigation;
        this.goal = goal;
        this.perDay = perDay;
        Evidence evidence = investigation.Evidence;
        bool WillStand(int node) => evidence[node].IsStanding(investigation.Model.End);
        int candidates = (int)
            Math.Min(int.MaxValue, Math.Max(FewestCandidates, (long)CandidatesForEachVisit * perDay * days));
        prospects = new Prospects(
            investigation,
            investigation.Ranking.Where(node => !evidence[node].IsReported && WillStand(node)).Take(candidates)
        );
        suspects = new(investigation.Ranking.Where(node => evidence[node].IsReported && WillStand(node)));
        duties = new Duties(zones, investigation.Risks.Now);
    }

    /// <summary>The days must be asked for in order.</summary>
    public List<Visit> DayOf(int step)
    {
        List<Visit> day = [];
        chances.Clear();
        foreach (int node in prospects.Nodes)
        {
            chances[node] = prospects.ChanceOf(node, step);
        }

        Func<int, Visit?>[] order = goal switch
        {
            PlanGoal.Find => [Riskiest, Suspect],
            PlanGoal.Clear => [Suspect, Duty, Riskiest],
            _ => [Suspect, OverdueDuties(), Riskiest, Duty],
        };
        foreach (Func<int, Visit?> next in order)
        {
            while (day.Count < perDay && next(step) is Visit visit)
            {
                duties.Visit(visit.Node);
                if (!investigation.Evidence[visit.Node].IsStanding(step))
                {
                    continue;
                }

                day.Add(visit);
                visited.Add(visit.Node);
                chances.Remove(visit.Node);

                // Finds add up whatever the others find. But what one visit would reveal, a like one need not.
                if (goal != PlanGoal.Find)
                {
                    prospects.AssumeNegative(visit.Node, step);
                }
            }
        }

        if (goal == PlanGoal.Find)
        {
            day.ForEach(visit => prospects.AssumeNegative(visit.Node, step));
        }

        return day;
    }

    private Visit? Suspect(int step) =>
        suspects.TryDequeue(out int node)
            ? new Visit(
                step,
                node,
                Purpose.Suspect,
                investigation.Risks.Now[node] * investigation.Options.Sensitivity,
                duties.Needing(node),
                false
            )
            : null;

    private Visit? Duty(int step) =>
        duties.Next() is var (node, zone)
            ? new Visit(
                step,
                node,
                Purpose.Law,
                chances.TryGetValue(node, out double chance) ? chance : prospects.ChanceOf(node, step),
                zone,
                false
            )
            : null;

    /// <summary>Up to half of a day goes to the zones that could otherwise be lifted within a week.</summary>
    private Func<int, Visit?> OverdueDuties()
    {
        int allowed = perDay / 2;
        return step =>
            allowed-- > 0 && duties.Next()?.Zone.Earliest <= step + investigation.Model.Priors.Week ? Duty(step) : null;
    }

    private Visit? Riskiest(int step)
    {
        double Worth(int node) =>
            goal == PlanGoal.Find
                ? chances[node]
                : (prospects.PreventedAt(node, step) + (1e-6 * chances[node])) * (duties.Needs(node) ? WorthOfDuty : 1);

        int? best = chances
            .Keys.Where(node => chances[node] >= LeastChance)
            .Select(node => (int?)node)
            .MaxBy(node => Worth(node!.Value));
        return best is int chosen
            ? new Visit(step, chosen, Purpose.Risk, chances[chosen], duties.Needing(chosen), visited.Contains(chosen))
            : null;
    }
}
