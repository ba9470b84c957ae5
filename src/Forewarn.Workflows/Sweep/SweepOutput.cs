using System.Text.Json.Nodes;
using Forewarn.Reports;

namespace Forewarn.Workflows;

/// <summary>Gives a run everything that a finished sweep writes and says, whether it was computed whole or merged.</summary>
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

        string[] columns =
        [
            .. Headline.Where(name =>
                name != "pearson" || sweep.Results.Any(result => result.Setting.Transmission < 1)
            ),
        ];
        run.Say(
            $"The paper's method under {Words.Count(sweep.Results.Count, "setting")}{(sweep.Results.Count > Shown ? Invariant($", of which the first {Shown} follow") : "")}. "
                + (sweep.IsOfModel ? "Medians over realisations:" : "Medians over index cases, and fitted potentials:")
        );
        run.Show([
            ["setting", .. columns],
            .. sweep
                .Results.Take(Shown)
                .Select(result =>
                    (string[])
                        [
                            result.Label,
                            .. columns.Select(name => ValidationAnswer.Number(result.Statistic(name)?.Median)),
                        ]
                ),
        ]);
    }

    private static JsonObject Summarise(SettingResult result) =>
        new([
            .. result
                .Setting.Parameters()
                .Select(parameter =>
                    KeyValuePair.Create<string, JsonNode?>(
                        parameter.Name,
                        parameter.Value switch
                        {
                            int whole => whole,
                            double number => number,
                            var text => (string)text,
                        }
                    )
                ),
            .. Headline.Select(name => KeyValuePair.Create<string, JsonNode?>(name, result.Statistic(name)?.Median)),
        ]);
}
