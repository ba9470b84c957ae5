using Forewarn.Files;
using Forewarn.Reports;

namespace Forewarn.Workflows;

/// <summary>The tables and map layers of an investigation.</summary>
internal static class InvestigationFiles
{
    /// <summary>The chains of this many leading nodes are written, after those of the cases.</summary>
    private const int MostChains = 1000;

    public static void Add(WorkflowRun run, Investigation investigation, ControlZones zones, Crs? askedCrs)
    {
        run.Write(Risk(investigation, zones).WithAttributes(run.Attributes, row => investigation.Ranking[row]));
        run.Write(Sources(investigation).WithAttributes(run.Attributes, row => investigation.Sources[row].Node));
        run.Write(Outlook(investigation));
        run.Write(Chains(investigation));
        run.Write(ForecastTable.Of(investigation));
        run.Write(EvidenceTable.Of(investigation));
        if (run.Attributes.Places is null)
        {
            return;
        }

        Crs? crs = Crs.LabelFor(run, askedCrs);
        int[] cases = investigation.Evidence.Cases;
        run.Files.Add(
            ("risk.geojson", stream => Points(investigation, cases, zones, run.Attributes, crs).Write(stream))
        );
        if (zones.RadiiKm.Length > 0)
        {
            run.Files.Add((ZoneLayer.Name, new ZoneLayer(cases, zones.RadiiKm, run.Attributes, crs).Write));
        }
    }

    private static string? ResultOf(Investigation investigation, int node) =>
        InvestigationWording.ResultOf(investigation.Evidence[node]);

    private static double? Km(Investigation investigation, int node) =>
        investigation.Nearest.Of(node) is var (_, km) ? Math.Round(km, 3) : null;

    private static Table Risk(Investigation investigation, ControlZones zones)
    {
        int[] nodes = investigation.Ranking;
        RiskEstimate risks = investigation.Risks;
        return new Table("risk", nodes.Length) { IsThreadSafe = true }
            .Whole("rank", row => investigation.RankAt(row))
            .Text("node", row => investigation.Nodes[nodes[row]])
            .Number("risk_now", row => risks.Now[nodes[row]])
            .Number("risk_ahead", row => risks.Ahead[nodes[row]])
            .Text("route", row => investigation.Explanations.Of(nodes[row]).Route.Name())
            .Text("reason", row => investigation.Reasons.Of(nodes[row]))
            .Text("last_test", row => ResultOf(investigation, nodes[row]))
            .Time("last_test_date", row => investigation.Evidence[nodes[row]].LastTest?.Date)
            .Number("zone", row => zones.Of(nodes[row]))
            .Number("distance_km", row => Km(investigation, nodes[row]))
            .Number("risk_confirmed", row => risks.Confirmed[nodes[row]])
            .Text("status", row => InvestigationWording.StatusOf(investigation.Evidence[nodes[row]]));
    }

    private static Table Sources(Investigation investigation)
    {
        LikelySource[] sources = investigation.Sources;
        return new Table("sources", sources.Length)
            .Text("node", row => investigation.Nodes[sources[row].Node])
            .Number("probability", row => sources[row].Probability)
            .Time("earliest", row => sources[row].Earliest)
            .Time("likeliest", row => sources[row].Likeliest)
            .Time("latest", row => sources[row].Latest);
    }

    private static Table Outlook(Investigation investigation)
    {
        Interval[] curve = investigation.Forecast.Infected;
        return new Table("outlook", curve.Length)
            .Time("date", step => investigation.Clock.At(step))
            .Number("expected", step => curve[step].Mean)
            .Number("low", step => curve[step].Low)
            .Number("high", step => curve[step].High)
            .Number("median", step => curve[step].Median);
    }

    private static Table Chains(Investigation investigation)
    {
        IEnumerable<int> nodes = investigation.Evidence.Cases.Concat(investigation.Ranking.Take(MostChains));
        (int Node, int Number, Infection Step)[] rows =
        [
            .. nodes.SelectMany(node =>
                investigation.Explanations.Of(node).Chain.Select((step, index) => (node, index + 1, step))
            ),
        ];
        NodeIds ids = investigation.Nodes;
        return new Table("chains", rows.Length)
            .Text("node", row => ids[rows[row].Node])
            .Whole("step", row => rows[row].Number)
            .Text("from", row => rows[row].Step.Sender < 0 ? null : ids[rows[row].Step.Sender])
            .Text("to", row => ids[rows[row].Step.Node])
            .Time("date", row => investigation.Reasons.TimeOf(rows[row].Step))
            .Text("route", row => rows[row].Step.Route.Name());
    }

    private static PointLayer Points(
        Investigation investigation,
        int[] cases,
        ControlZones zones,
        NodeAttributes attributes,
        Crs? crs
    )
    {
        RiskEstimate risks = investigation.Risks;
        var ranks = new long?[investigation.Nodes.Count];
        for (int row = 0; row < investigation.Ranking.Length; row++)
        {
            ranks[investigation.Ranking[row]] = investigation.RankAt(row);
        }

        return new PointLayer([.. cases, .. investigation.Ranking], attributes, crs)
            .Text("node", node => investigation.Nodes[node])
            .Text("result", node => ResultOf(investigation, node))
            .Whole("rank", node => ranks[node])
            .Number("risk_now", node => risks.Now[node])
            .Number("risk_ahead", node => risks.Ahead[node])
            .Text("route", node => ranks[node] is null ? null : investigation.Explanations.Of(node).Route.Name())
            .Number("zone", zones.Of)
            .Number("distance_km", node => Km(investigation, node))
            .Number("risk_confirmed", node => risks.Confirmed[node])
            .Text("status", node =>
                ranks[node] is null ? null : InvestigationWording.StatusOf(investigation.Evidence[node])
            );
    }
}
