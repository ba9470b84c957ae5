using System.Text;
using System.Text.Json.Nodes;
using Forewarn.Files;
using Forewarn.Reports;

namespace Forewarn.Workflows;

/// <summary>Answers a <see cref="PlanRequest"/>.</summary>
internal static class PlanWorkflow
{
    private const int MostVisitsPerDay = 5000;
    private const int Shown = 20;

    public static void Run(WorkflowRun run, PlanRequest request, bool isSynthetic)
    {
        CheckAndRecord(run, request);
        var fit = FittedOutbreak.Of(run, request.Outbreak, measuresRecord: false, (_, options) =>
            CheckHorizon(request, options)
        );
        Investigation investigation = fit.Investigation;
        var days = request.ZoneDays is [int protection, int surveillance]
            ? (protection, surveillance)
            : request.Outbreak.Disease?.ZoneDays;
        var rules = new ZoneRules(fit.Zones.RadiiKm, days, request.ZoneSample);
        var plan = new VisitPlan(
            investigation,
            new PlanOptions(request.VisitsPerDay, request.Teams, request.Days, request.Goal, rules),
            run.Work
        );

        run.Warn(PlanWording.Warnings(investigation, plan));
        InvestigationSummary.Add(run, investigation, fit.Zones);
        Summarise(run.Summary, plan);
        Answer(run, investigation, plan);
        run.Write(Visits(investigation, plan).WithAttributes(run.Attributes, row => plan.Stops[row].Visit.Node));
        run.Write(Zones(investigation, plan));
        run.Write(ZoneHoldings(investigation, plan));
        run.Write(ForecastTable.Of(investigation));
        run.Files.Add(
            ("situation.html", stream =>
                stream.Write(Encoding.UTF8.GetBytes(SituationPage.Html(investigation, plan, isSynthetic)))
            )
        );
        run.Page = notes =>
            new PlanPage(investigation, plan, notes).Build(InvestigationMap.Of(investigation, fit.Zones, fit.Outlines));
    }

    private static void CheckAndRecord(WorkflowRun run, PlanRequest request)
    {
        foreach (
            var (setting, count) in new[]
            {
                (Setting.VisitsPerDay, request.VisitsPerDay),
                (Setting.Teams, request.Teams),
                (Setting.Days, request.Days),
            }
        )
        {
            if (count is < 1 or > MostVisitsPerDay)
            {
                throw new ForewarnException(
                    Invariant($"{setting} must be from 1 to {MostVisitsPerDay:N0}, not {count}.")
                );
            }

            run.Record(setting, count);
        }

        if (
            request.ZoneDays.Count > 0
            && !(request.ZoneDays is [>= 0 and int protection, int surveillance] && surveillance >= protection)
        )
        {
            throw new ForewarnException(
                $"{Setting.ZoneDays} takes two numbers, such as 15,30: the days from the end of cleaning to the lifting "
                    + "of the protection zone, and to that of the surveillance zone, which is no sooner."
            );
        }

        if (request.ZoneSample is not (>= 0 and <= 1))
        {
            throw new ForewarnException(
                Invariant($"{Setting.ZoneSample} is a share from 0 to 1, not {request.ZoneSample}.")
            );
        }

        run.Record(Setting.Goal, request.Goal.ToString().ToLowerInvariant());
        run.Record(Setting.ZoneDays, Json.Array(request.ZoneDays, each => each));
        run.Record(Setting.ZoneSample, request.ZoneSample);
    }

    private static void CheckHorizon(PlanRequest request, InvestigationOptions options)
    {
        if (request.Days * (options.Today.IsDate ? Moment.SecondsPerDay : 1) > options.Horizon)
        {
            throw new ForewarnException(
                $"{Setting.Days} {request.Days} goes past the forecast. Plan fewer, or give a longer {Setting.Horizon}."
            );
        }
    }

    private static void Summarise(JsonObject summary, VisitPlan plan)
    {
        summary["visits"] = plan.Stops.Length;
        summary["expected_finds"] = plan.ExpectedFinds;
        summary["finds_from_five_more_a_day"] = plan.FurtherFinds;
        summary["chance_no_infection_left"] = plan.Freedom.NoneLeft;
        summary["chance_none_hidden"] = plan.Freedom.NoneHidden;
        summary["cases_standing"] = plan.Freedom.CasesStanding.Length;
        summary["zones_standing"] = plan.Zones.Standing.Length;
        summary["legal_visits"] = new JsonObject
        {
            ["needed"] = plan.LegalVisits,
            ["left_after_plan"] = plan.LegalVisitsLeft,
            ["days_behind"] = plan.DaysBehind,
        };
    }

    private static void Answer(WorkflowRun run, Investigation investigation, VisitPlan plan)
    {
        run.Tell(InvestigationWording.Coverage(investigation));
        run.Say($"Today is {investigation.Options.Today}. {InvestigationWording.Infected(investigation)}");
        run.Say(PlanWording.Yield(investigation, plan));
        Stop[] first = plan.Tomorrow;
        if (first.Length > 0)
        {
            run.Say($"Tomorrow ({Math.Min(Shown, first.Length)} of {Words.Count(first.Length, "visit")}):");
            run.Show([
                ["team", "stop", "node", "chance", "why"],
                .. first
                    .Take(Shown)
                    .Select(stop =>
                        new[]
                        {
                            Words.Whole(stop.Team),
                            Words.Whole(stop.Number),
                            investigation.Nodes[stop.Visit.Node],
                            Invariant($"{stop.Visit.Chance:0.00}"),
                            plan.Why(stop.Visit),
                        }
                    ),
            ]);
        }

        run.Say("", PlanWording.Zones(investigation, plan), PlanWording.Freedom(investigation, plan));
    }

    private static Table Visits(Investigation investigation, VisitPlan plan)
    {
        Stop[] stops = plan.Stops;
        return new Table("visits", stops.Length)
            .Time("date", row => investigation.Clock.At(stops[row].Visit.Step))
            .Whole("team", row => stops[row].Team)
            .Whole("stop", row => stops[row].Number)
            .Text("node", row => investigation.Nodes[stops[row].Visit.Node])
            .Text("why", row => plan.Why(stops[row].Visit))
            .Number("chance_positive", row => Math.Round(stops[row].Visit.Chance, 6))
            .Number("zone", row => plan.Zones.KmOf(stops[row].Visit.Node));
    }

    private static Table Zones(Investigation investigation, VisitPlan plan)
    {
        Zone[] zones = plan.Zones.All;
        StepClock clock = investigation.Clock;
        return new Table("zones", zones.Length)
            .Text("case", row => investigation.Nodes[zones[row].Case])
            .Text("zone", row => PlanWording.KindOf(zones[row]))
            .Number("radius_km", row => zones[row].Km)
            .Time("start", row => clock.At(investigation.Evidence[zones[row].Case].Confirmed))
            .Whole("holdings", row => zones[row].Inside.Length)
            .Whole("not_visited", row => zones[row].Unvisited.Length)
            .Whole("visits_needed", row => zones[row].VisitsLeft)
            .Time("earliest_lifting", row => zones[row].Earliest is int step ? clock.At(step) : null)
            .Text("waits_for", row => PlanWording.WaitsFor(zones[row]))
            .Text("status", row => PlanWording.StatusOf(zones[row], clock));
    }

    /// <summary>The holdings in each zone that is in force.</summary>
    private static Table ZoneHoldings(Investigation investigation, VisitPlan plan)
    {
        (Zone Zone, int Node)[] rows =
        [
            .. plan.Zones.Standing.SelectMany(zone => zone.Inside.Select(node => (zone, node))),
        ];
        return new Table("zone_holdings", rows.Length) { IsThreadSafe = true }
            .Text("case", row => investigation.Nodes[rows[row].Zone.Case])
            .Number("radius_km", row => rows[row].Zone.Km)
            .Text("node", row => investigation.Nodes[rows[row].Node])
            .Text("visited", row => Array.BinarySearch(rows[row].Zone.Unvisited, rows[row].Node) < 0 ? "yes" : "no");
    }
}
