namespace Forewarn.Workflows;

/// <summary>The paper's validation in a few lines.</summary>
internal static class ValidationAnswer
{
    private const int Shown = 6;

    public static void Add(WorkflowRun run, LoyaltyValidation validation)
    {
        OutcomeMeasure[] measures =
        [
            .. validation.Measures.Except([OutcomeMeasure.LoyalPotential, OutcomeMeasure.DisloyalPotential]),
        ];
        string[] Row(string name, Func<OutcomeMeasure, OutcomeDistribution> distribution)
        {
            OutcomeDistribution ratios = distribution(OutcomeMeasure.RiskRatio);
            return
            [
                name,
                Invariant($"{ratios.Values.Length + ratios.Undefined:N0}"),
                .. measures.Select(measure => Number(distribution(measure).Median)),
                Invariant($"{ratios.Undefined:N0}"),
            ];
        }

        int count = validation.Snapshots.Count;
        string highRisk = validation.HighRisk.IsShare
            ? $"the top {validation.HighRisk} of replayed nodes"
            : $"replayed nodes with a risk above {validation.HighRisk}";
        string last = count > Shown ? Invariant($", with the last {Shown} snapshots") : "";
        run.Say(
            $"The paper's method on {Words.Count(count, "snapshot")}, each forecast from those before it. "
                + $"Medians over index cases{last}:"
        );
        run.Show([
            ["snapshot", "index cases", .. measures.Select(measure => measure.Name), "nu undefined"],
            .. validation
                .Snapshots.TakeLast(Shown)
                .Select(snapshot => Row(Invariant($"{snapshot.Number}"), snapshot.Distribution)),
            Row("pooled", validation.Distribution),
        ]);
        run.Say(
            "omega is the share of the infected that had been listed.",
            $"nu is how many times as often {highRisk} were infected as the rest; chance gives 1.",
            "",
            "Pooled odds ratios of being infected, with 95% intervals:"
        );
        run.Show([
            ["predictor", "crude", "adjusted"],
            .. validation.OddsRatios.GroupBy(
                ratio => ratio.Predictor,
                (predictor, ratios) => (string[])[predictor, .. ratios.Select(Interval)]
            ),
        ]);
        run.Say(OddsRatio.Caveat);
    }

    /// <summary>Two decimals, or a dash for an undefined value.</summary>
    public static string Number(double? value) =>
        value switch
        {
            null => "-",
            >= 1e6 or <= -1e6 => Invariant($"{value:0.0e0}"),
            double number => Invariant($"{Math.Round(number, 2) + 0.0:0.00}"),
        };

    private static string Interval(OddsRatio ratio) =>
        ratio.Note ?? $"{Number(ratio.Value)} ({Number(ratio.Low)} to {Number(ratio.High)})";
}
