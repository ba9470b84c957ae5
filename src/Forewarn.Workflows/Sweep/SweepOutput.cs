using System.Text.Json.Nodes;
using Forewarn.Reports;

namespace Forewarn.Workflows;

/// <summary>All that a finished sweep writes and says, whether it was computed whole or merged.</summary>
internal static class SweepOutput
{
    private const int Shown = 20;

    private static readonly string[] Headline =
    [
        "nu",
        "nu_null",
        "omega",
        "pearson",
        "potential_loyal",
        "potential_disloyal",
    ];

    public static void Add(WorkflowRun run, Sweep sweep)
    {
        run.Page = notes => SweepPage.Build(sweep, notes);
        run.Warn(sweep.Warnings);
        run.Summary["cells"] = sweep.Results.Count * sweep.Realisations;
        run.Summary["settings"] = Json.Array(sweep.Results, Summarise);
        run.Tables.AddRange(SweepTables.Of(sweep, run.Word));
        Answer(run, sweep);
    }

    private static void Answer(WorkflowRun run, Sweep sweep)
    {
        bool isStochastic = sweep.Results.Any(result => result.Setting.Transmission < 1);
        string[] columns = isStochastic ? Headline : [.. Headline.Except(["pearson"])];
        string cut = sweep.Results.Count > Shown ? Invariant($", of which the first {Shown} follow") : "";
        string medians = sweep.IsOfModel ? "realisations" : "index cases, and fitted potentials";
        run.Say(
            $"The paper's method under {Words.Count(sweep.Results.Count, "setting")}{cut}. Medians over {medians}:"
        );

        string[] Row(SettingResult result) =>
            [result.Label, .. columns.Select(name => ValidationAnswer.Number(result.Statistic(name)?.Median))];
        run.Show([
            ["setting", .. columns],
            .. sweep.Results.Take(Shown).Select(Row),
        ]);
    }

    private static JsonObject Summarise(SettingResult result)
    {
        var summary = new JsonObject();
        foreach (var (name, value) in result.Setting.Parameters())
        {
            summary[name] = value switch
            {
                int whole => whole,
                double number => number,
                _ => (string)value,
            };
        }

        foreach (string name in Headline)
        {
            summary[name] = result.Statistic(name)?.Median;
        }

        return summary;
    }
}
