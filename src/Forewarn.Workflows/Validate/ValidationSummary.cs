using System.Text.Json.Nodes;

namespace Forewarn.Workflows;

/// <summary>The paper's validation in summary.json.</summary>
internal static class ValidationSummary
{
    public static void Add(WorkflowRun run, LoyaltyValidation validation)
    {
        JsonObject summary = run.Summary;
        summary["transitions"] = Json.Transitions(validation.LoyaltyModel.Transitions);
        summary["potentials"] = Json.Potentials(validation.LoyaltyModel);
        JsonObject pooled = Results(
            validation.Snapshots.Sum(snapshot => snapshot.Outbreaks.Count),
            validation.Measures.Select(validation.Distribution),
            validation.OddsRatios
        );
        pooled["omega_all_pairs"] = Distribution(validation.PredictivePowerOfAllPairs);
        summary["validation"] = new JsonObject
        {
            ["pooled"] = pooled,
            ["snapshots"] = Json.Array(validation.Snapshots, snapshot => OfSnapshot(run, validation, snapshot)),
            ["odds_ratio_caveat"] = OddsRatio.Caveat,
        };
    }

    private static JsonObject OfSnapshot(WorkflowRun run, LoyaltyValidation validation, ValidatedSnapshot snapshot)
    {
        IEnumerable<OutcomeDistribution> distributions = validation.Measures.Select(snapshot.Distribution);
        JsonObject results = Results(snapshot.Outbreaks.Count, distributions, snapshot.OddsRatios);
        results.Insert(0, "snapshot", snapshot.Number);
        results["transitions"] = Json.Transitions(snapshot.Transitions);
        results["potentials"] = new JsonObject
        {
            ["loyal"] = snapshot.LoyalPotential,
            ["disloyal"] = snapshot.DisloyalPotential,
        };
        results["warnings"] = Json.Array(snapshot.Warnings, warning => run.Word(warning));
        return results;
    }

    private static JsonObject Results(
        int indexCases,
        IEnumerable<OutcomeDistribution> distributions,
        IEnumerable<OddsRatio> oddsRatios
    )
    {
        var results = new JsonObject { ["index_cases"] = indexCases };
        foreach (OutcomeDistribution distribution in distributions)
        {
            results[distribution.Measure.Name] = Distribution(distribution);
        }

        results["odds_ratios"] = Json.Array(oddsRatios, ratio => new JsonObject
        {
            ["predictor"] = ratio.Predictor,
            ["model"] = ratio.Model,
            ["odds_ratio"] = ratio.Value,
            ["low"] = ratio.Low,
            ["high"] = ratio.High,
            ["note"] = ratio.Note,
        });
        return results;
    }

    private static JsonObject Distribution(OutcomeDistribution distribution) =>
        new()
        {
            ["defined"] = distribution.Values.Length,
            ["undefined"] = distribution.Undefined,
            ["q25"] = distribution.Quantile(0.25),
            ["median"] = distribution.Median,
            ["q75"] = distribution.Quantile(0.75),
            ["peak"] = distribution.Peak,
        };
}
