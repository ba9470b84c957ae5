using static Forewarn.Reports.InvestigationWording;

namespace Forewarn.Reports;

/// <summary>The map of an investigation: its cases, risks and zones.</summary>
internal static class InvestigationMap
{
    public static string AheadLabel(StepClock clock) => $"Risk by {When(clock.At(clock.Last))}";

    /// <summary>Null without places.</summary>
    public static OutbreakMap? Of(
        Investigation investigation,
        ControlZones zones,
        IReadOnlyList<(double X, double Y)[]> boundaries
    )
    {
        if (investigation.Model.Local is null)
        {
            return null;
        }

        var status = new NodeStatus[investigation.Nodes.Count];
        foreach (TestResult result in investigation.Facts.Results)
        {
            status[result.Node] = investigation.Evidence[result.Node].IsCase
                ? NodeStatus.Positive
                : NodeStatus.Negative;
        }

        return new OutbreakMap
        {
            Nodes = investigation.Nodes,
            Attributes = investigation.Population.Attributes,
            RiskNow = investigation.Risks.Now,
            RiskAhead = investigation.Risks.Ahead,
            Status = status,
            Details = node => Details(investigation, node),
            ZonesKm = zones.RadiiKm,
            Boundaries = boundaries,
            AheadLabel = AheadLabel(investigation.Clock),
        };
    }

    private static string Details(Investigation investigation, int node)
    {
        NodeHistory history = investigation.Evidence[node];
        StepClock clock = investigation.Clock;
        if (!history.IsCase && !history.IsStanding(clock.Today))
        {
            return history.Removed <= clock.Today ? $"Culled on {When(clock.At(history.Removed))}" : "Empty today";
        }

        string why = history.IsCase
            ? $"Found on {When(clock.At(history.Confirmed))}"
            : Wording.Capital(investigation.Reasons.Of(node));
        return $"{why}\n{investigation.Reasons.ChainOf(node)}";
    }
}
