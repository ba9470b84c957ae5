using System.Text.Json.Nodes;
using Forewarn.Files;
using Forewarn.Reports;

namespace Forewarn.Workflows;

/// <summary>Answers a <see cref="CompareRequest"/>.</summary>
internal static class CompareWorkflow
{
    public static void Run(WorkflowRun run, CompareRequest request)
    {
        run.Record(Setting.Policies, request.Policies);
        InputPaths.Register(run, request.Policies);
        PolicyFile? file = null;
        var fit = FittedOutbreak.Of(run, request.Outbreak, measuresRecord: false, (input, options) =>
            file = request.Policies is null
                ? null
                : new PolicyFile(run, request.Policies, input.ContextOfLists(run, new()), options.Today.IsDate)
        );
        Investigation investigation = fit.Investigation;
        IEnumerable<Policy> policies = file?.On(investigation.Clock) ?? PolicyComparison.Standard(investigation);
        PolicyOutcome[] outcomes = new PolicyComparison(investigation, policies, run.Work).Outcomes;

        InvestigationSummary.Add(run, investigation, fit.Zones);
        string[] assumed = [.. PolicyWording.Assumed(investigation, outcomes)];
        run.Summary["policies"] = Json.Array(outcomes, outcome => new JsonObject
        {
            ["policy"] = outcome.Policy.Name,
            ["infected"] = InvestigationSummary.Count(outcome.Infected),
            ["averted"] = InvestigationSummary.Count(outcome.Averted),
            ["culled"] = InvestigationSummary.Count(outcome.Culled),
        });
        run.Summary["assumed"] = Json.Array(assumed, sentence => sentence);
        run.Say($"Today is {investigation.Options.Today}. {PolicyWording.Lead(investigation)}");
        run.Show([
            ["policy", "infected", "averted", "culled", "better", "over"],
            .. outcomes.Select(outcome =>
                new[]
                {
                    outcome.Policy.Name,
                    PolicyWording.Mean(outcome.Infected),
                    PolicyWording.Mean(outcome.Averted),
                    PolicyWording.Mean(outcome.Culled),
                    Wording.Percent(outcome.ChanceBetter),
                    Wording.Percent(outcome.ChanceOver),
                }
            ),
        ]);
        run.Say(["", .. assumed]);
        run.Write(Policies(outcomes));
        run.Page = notes => PolicyPage.Build(investigation, outcomes, notes);
    }

    private static Table Policies(PolicyOutcome[] outcomes)
    {
        Table table = new Table("policies", outcomes.Length).Text("policy", row => outcomes[row].Policy.Name);
        void Add(string column, Func<PolicyOutcome, Interval?> countOf) =>
            table
                .Number(column, row => countOf(outcomes[row])?.Mean)
                .Number($"{column}_low", row => countOf(outcomes[row])?.Low)
                .Number($"{column}_high", row => countOf(outcomes[row])?.High);

        Add("infected", outcome => outcome.Infected);
        Add("confirmed", outcome => outcome.Confirmed);
        Add("culled", outcome => outcome.Culled);
        Add("animals_culled", outcome => outcome.AnimalsCulled);
        Add("averted", outcome => outcome.Averted);
        table
            .Number("chance_better", row => outcomes[row].ChanceBetter)
            .Number("chance_over", row => outcomes[row].ChanceOver);
        Add("vaccinated", outcome => outcome.Vaccinated);
        return table;
    }
}
