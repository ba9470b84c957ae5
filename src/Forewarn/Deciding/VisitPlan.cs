namespace Forewarn;

/// <summary>What a plan may use, and what it is for.</summary>
internal sealed record PlanOptions(int VisitsPerDay, int Teams, int Days, PlanGoal Goal, ZoneRules Zones);

/// <summary>A visit in its team's round. Teams and stops count from 1.</summary>
internal sealed record Stop(Visit Visit, int Team, int Number);

/// <summary>The visits of the coming days, the zones with their dates, and whether the outbreak is over.</summary>
internal sealed class VisitPlan
{
    public const int FurtherVisits = 5;

    private readonly Investigation investigation;

    public VisitPlan(Investigation investigation, PlanOptions options, Work work)
    {
        this.investigation = investigation;
        Options = options;
        OutbreakModel model = investigation.Model;
        Zones = new LegalZones(model, options.Zones);
        Freedom = Freedom.Of(model, investigation.Inference.Futures.Scenarios);
        var (days, larger) = work.Both(
            () => Choose(options.VisitsPerDay),
            () => Choose(options.VisitsPerDay + FurtherVisits)
        );
        var rounds = new Rounds(model.Local?.Geography, investigation.Population.Attributes.Regions);
        Stops =
        [
            .. days.SelectMany(day =>
                rounds
                    .Of(day, options.Teams)
                    .SelectMany((round, team) => round.Select((visit, stop) => new Stop(visit, team + 1, stop + 1)))
            ),
        ];
        ExpectedFinds = FindsOf(days);
        FurtherFinds = Math.Max(0, FindsOf(larger) - ExpectedFinds);
        SuspectsLeftOut =
        [
            .. investigation
                .Evidence.Suspects.Where(node => model.Evidence[node].IsStanding(model.End))
                .Except(days[0].Select(visit => visit.Node)),
        ];

        List<int?> due = new Duties(Zones, investigation.Risks.Now).Exhaust();
        LegalVisits = due.Count;
        DaysBehind = due.Select((step, place) => (place / options.VisitsPerDay) + 1 - DaysUntil(step)).Append(0).Max();
        var duties = new Duties(Zones, investigation.Risks.Now);
        Array.ForEach(Stops, stop => duties.Visit(stop.Visit.Node));
        LegalVisitsLeft = duties.Exhaust().Count;
    }

    public PlanOptions Options { get; }

    /// <summary>By day, team and stop.</summary>
    public Stop[] Stops { get; }

    public LegalZones Zones { get; }

    public Freedom Freedom { get; }

    /// <summary>The unsuspected infections that the visits should find.</summary>
    public double ExpectedFinds { get; }

    /// <summary>What <see cref="FurtherVisits"/> more a day would add to those.</summary>
    public double FurtherFinds { get; }

    /// <summary>Those that the first day has no room for.</summary>
    public int[] SuspectsLeftOut { get; }

    /// <summary>The visits that the zones still need.</summary>
    public int LegalVisits { get; }

    /// <summary>Those that they will need after the plan.</summary>
    public int LegalVisitsLeft { get; }

    /// <summary>The most by which a zone would be lifted late, even if the whole budget went to those visits.</summary>
    public int DaysBehind { get; }

    public Stop[] Tomorrow => Array.FindAll(Stops, stop => stop.Visit.Step == StepOfDay(1));

    public int StepOfDay(int day) =>
        investigation.Clock.Today + (int)Math.Ceiling(day * Math.Max(1, investigation.Clock.StepsPerDay));

    /// <summary>A plain reason for a visit.</summary>
    public string Why(Visit visit)
    {
        string? duty = visit.Zone is Zone zone
            ? $"the {(zone.IsProtection ? "protection" : "surveillance")} zone of {investigation.Nodes[zone.Case]} needs {(zone.VisitsLeft == zone.Unvisited.Length ? "this visit" : "a sample of visits")}"
            : null;
        bool isRetest = visit.IsRepeat || investigation.Evidence[visit.Node].Negatives.Length > 0;
        string?[] parts =
        [
            visit.Purpose == Purpose.Law ? null : investigation.Reasons.Of(visit.Node),
            visit.Purpose == Purpose.Risk && isRetest ? "the last test may have been too soon" : null,
            duty,
        ];
        return string.Join("; ", parts.OfType<string>());
    }

    private static double FindsOf(List<Visit>[] days) =>
        days.SelectMany(day => day).Where(visit => visit.Purpose != Purpose.Suspect).Sum(visit => visit.Chance);

    private int DaysUntil(int? step) =>
        step is int due
            ? (int)((due - investigation.Clock.Today) / Math.Max(1, investigation.Clock.StepsPerDay))
            : int.MaxValue;

    private List<Visit>[] Choose(int perDay)
    {
        var chooser = new VisitChooser(investigation, Zones, Options.Goal, perDay, Options.Days);
        return [.. Enumerable.Range(1, Options.Days).Select(day => chooser.DayOf(StepOfDay(day)))];
    }
}
