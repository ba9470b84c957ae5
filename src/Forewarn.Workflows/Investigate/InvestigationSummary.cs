using System.Text.Json.Nodes;
using Forewarn.Reports;

namespace Forewarn.Workflows;

/// <summary>An investigation in summary.json.</summary>
internal static class InvestigationSummary
{
    public static void Add(WorkflowRun run, Investigation investigation, ControlZones zones)
    {
        JsonObject summary = run.Summary;
        StepClock clock = investigation.Clock;
        NodeIds ids = investigation.Nodes;
        LikelySource source = investigation.Sources[0];
        summary["today"] = Json.Time(investigation.Options.Today);
        summary["period"] = new JsonObject
        {
            ["earliest_start"] = Json.Time(clock.At(0)),
            ["complete_until"] = investigation.Inference.Background.Coverage is RecordCoverage coverage
                ? Json.Time(clock.At(coverage.FirstIncomplete - 1))
                : null,
            ["horizon_end"] = Json.Time(clock.At(clock.Last)),
        };
        summary["nodes"] = investigation.Model.KnownNodes.Length;
        summary["listed"] = investigation.Ranking.Length;
        summary["cases"] = Json.Array(investigation.Evidence.Cases, node => ids[node]);
        summary["suspects"] = Json.Array(investigation.Evidence.Suspects, node => ids[node]);
        summary["negatives"] = investigation.Facts.Results.Count(result => !result.IsPositive);
        summary["infected_now"] = Count(investigation.Forecast.Infected[clock.Today]);
        summary["infected_ahead"] = Count(investigation.Forecast.Infected[clock.Last]);
        summary["infected_unconfirmed"] = Count(investigation.Forecast.Hidden);
        summary["confirmed_ahead"] = Count(investigation.Forecast.ConfirmedAhead);
        summary["reproduction"] = Count(investigation.Reproduction.Number);
        summary["chance_shrinking"] = investigation.Reproduction.ChanceOfShrinking;
        summary["onward_by_type"] = Json.Array(investigation.Learned.OnwardByType, each => new JsonObject
        {
            ["type"] = each.Type,
            ["share"] = Count(each.Share),
        });
        summary["source"] = new JsonObject { ["node"] = ids[source.Node], ["probability"] = source.Probability };
        summary["high_risks_outside_zones"] = Json.Array(zones.HighRisksOutside, node => ids[node]);
        summary["learned"] = Learned(investigation);
        summary["trust"] = string.Join(" ", InvestigationWording.Trust(investigation));
        summary["track_record"] = HiddenRecord(investigation);
        summary["outbreak_record"] = OutbreakRecord(investigation.OutbreakRecord);
        summary["checksums"] = InputChecksums.Of(run);
        summary["sampling"] = new JsonObject
        {
            ["settled"] = investigation.Diagnostics.IsSettled,
            ["source_settled"] = investigation.Diagnostics.IsSourceSettled,
            ["draws"] = investigation.Inference.Posterior.Draws.Length,
            ["risk_error"] = investigation.Diagnostics.RiskError,
            ["total_error"] = investigation.Diagnostics.TotalError,
            ["r_hat"] = Math.Min(100, investigation.Diagnostics.RHat),
            ["effective_draws"] = investigation.Diagnostics.EffectiveSize,
            ["sweeps"] = investigation.Inference.Posterior.Sweeps,
        };
    }

    public static JsonArray Methods(HiddenRecord record) => Json.Array(MethodsOf(record), method => new JsonObject
        {
            ["method"] = method.Name,
            ["average_precision"] = method.Score.AveragePrecision,
            ["infected_in_top"] = method.Score.InTop,
        });

    public static (string Name, MeanScore Score)[] MethodsOf(HiddenRecord record) =>
        [
            ("investigate", record.Investigation),
            ("trace_forwards", record.TracingForwards),
            ("trace_both_ways", record.TracingBothWays),
        ];

    public static JsonObject Count(Interval count) =>
        new()
        {
            ["expected"] = count.Mean,
            ["median"] = count.Median,
            ["low"] = count.Low,
            ["high"] = count.High,
        };

    /// <summary>JSON has no infinity, so a half-life without end is null.</summary>
    private static JsonObject? Estimate(Interval? estimate)
    {
        static double? Finite(double value) => double.IsFinite(value) ? value : null;
        return estimate is Interval known
            ? new()
            {
                ["median"] = Finite(known.Median),
                ["low"] = Finite(known.Low),
                ["high"] = Finite(known.High),
            }
            : null;
    }

    private static JsonObject Learned(Investigation investigation)
    {
        LearnedSpread learned = investigation.Learned;
        var routes = new JsonObject();
        foreach (RouteShare route in learned.Routes)
        {
            JsonObject share = Count(route.Share);
            share["chance_of_most"] = route.ChanceOfMost;
            routes[route.Kind.ToString().ToLowerInvariant()] = share;
        }

        return new JsonObject
        {
            ["words"] = string.Join(" ", InvestigationWording.Learned(investigation)),
            ["routes"] = routes,
            ["transmission"] = Estimate(learned.Transmission),
            ["reach_km"] = Estimate(learned.ReachKm),
            ["local_rate_per_day"] = Estimate(learned.LocalRatePerDay),
            ["latent_days"] = Estimate(learned.LatentDays),
            ["days_to_report"] = Estimate(learned.DaysToReport),
            ["half_life_days"] = Estimate(learned.HalfLifeInDays),
            ["susceptibility"] = Json.Array(learned.Susceptibility, type => new JsonObject
            {
                ["type"] = type.Type,
                ["multiple"] = Estimate(type.Multiple),
            }),
        };
    }

    private static JsonObject? HiddenRecord(Investigation investigation) =>
        investigation is not { HiddenRecord: HiddenRecord record, Trial: HiddenTrial trial }
            ? null
            : new JsonObject
            {
                ["outbreaks"] = record.Scores.Count,
                ["end"] = Json.Time(trial.Period.Options.Today),
                ["hidden_steps"] = trial.Period.LagSteps,
                ["transmission"] = trial.Transmission,
                ["cases"] = trial.Cases,
                ["top"] = HiddenScore.Top,
                ["unrevealed"] = record.Unrevealed,
                ["methods"] = Methods(record),
            };

    private static JsonObject? OutbreakRecord(OutbreakRecord? record) =>
        record is null
            ? null
            : new JsonObject
            {
                ["list_of"] = Json.Time(record.Then),
                ["new_cases"] = record.NewCases,
                ["top"] = record.Top,
                ["new_cases_in_top"] = record.InTop,
                ["in_top_by_chance"] = record.InTopByChance,
                ["average_precision"] = record.Lists[0].Score.AveragePrecision,
                ["methods"] = Json.Array(record.Lists, list => new JsonObject
                {
                    ["method"] = list.Method,
                    ["average_precision"] = list.Score.AveragePrecision,
                    ["new_cases_in_top"] = list.Score.InTop,
                }),
                ["forecast"] = Count(record.Forecast[^1]),
            };
}
