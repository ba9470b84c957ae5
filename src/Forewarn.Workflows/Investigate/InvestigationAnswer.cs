using Forewarn.Reports;

namespace Forewarn.Workflows;

/// <summary>An investigation in a few lines.</summary>
internal static class InvestigationAnswer
{
    private const int Shown = 10;
    private const int SourcesShown = 3;

    public static void Add(WorkflowRun run, Investigation investigation, ControlZones zones)
    {
        NodeIds ids = investigation.Nodes;
        RiskEstimate risks = investigation.Risks;
        int[] ranking = investigation.Ranking;
        run.Tell(InvestigationWording.Coverage(investigation));
        run.Say($"Today is {investigation.Options.Today}. {InvestigationWording.Infected(investigation)}");
        run.Say($"{InvestigationWording.Outlook(investigation)} {InvestigationWording.Growth(investigation)}");
        run.Say(
            $"Visit first{InvestigationWording.Unsettled(investigation)} ({Math.Min(Shown, ranking.Length)} of {Words.Whole(ranking.Length)} listed):"
        );
        run.Show([
            ["rank", "node", "now", "ahead", "why"],
            .. ranking
                .Take(Shown)
                .Select(
                    (node, row) =>
                        new[]
                        {
                            Invariant($"{investigation.RankAt(row)}"),
                            ids[node],
                            Invariant($"{risks.Now[node]:0.00}"),
                            Invariant($"{risks.Ahead[node]:0.00}"),
                            investigation.Reasons.Of(node),
                        }
                ),
        ]);
        if (zones.HighRisksOutside is [_, ..] outside)
        {
            run.Say($"High risks outside every zone: {Wording.Names([.. outside.Select(node => ids[node])])}.");
        }

        IEnumerable<string> sources = investigation
            .Sources.Take(SourcesShown)
            .Select(source => $"{ids[source.Node]} ({Wording.Chance(source.Probability)}, about {source.Likeliest})");
        string heading = investigation.Diagnostics.IsSourceSettled
            ? "Likely sources"
            : "The source has not settled. Examples";
        run.Say("", $"{heading}: {string.Join(", ", sources)}.");
        run.Say($"How it spreads: {string.Join(" ", InvestigationWording.Learned(investigation))}");
        run.Say($"How far to trust it: {string.Join(" ", InvestigationWording.Trust(investigation))}");
    }
}
