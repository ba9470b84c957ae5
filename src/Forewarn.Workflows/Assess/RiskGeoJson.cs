namespace Forewarn.Workflows;

/// <summary>The index cases and the listed or traced nodes that have coordinates, as points for QGIS.</summary>
internal static class RiskGeoJson
{
    private const string Name = "risk.geojson";

    /// <summary>Adds the file to the run, if its attributes have coordinates.</summary>
    public static void Add(WorkflowRun run, Assessment assessment, Exposure? exposure)
    {
        if (run.Attributes.Places is null)
        {
            return;
        }

        if (!run.Attributes.PlacesAreDegrees)
        {
            run.Warn(
                $"The coordinates are not longitude and latitude, and {Name} holds them as given. "
                    + "After opening it in QGIS, set the layer's CRS to their grid."
            );
        }

        run.Files.Add((Name, stream => Layer(assessment, exposure, run.Attributes).Write(stream)));
    }

    private static PointLayer Layer(Assessment assessment, Exposure? exposure, NodeAttributes attributes)
    {
        NodeIds ids = assessment.History.Nodes;
        var listed = new RankedNode?[ids.Count];
        foreach (RankedNode ranked in assessment.Ranking)
        {
            listed[ranked.Node] = ranked;
        }

        HashSet<int> indexCases = [.. assessment.IndexNodes];
        HashSet<int> traced = [.. exposure?.Nodes.Select(node => node.Node) ?? []];
        int[] order =
        [
            .. assessment.IndexNodes,
            .. assessment.Ranking.Select(ranked => ranked.Node),
            .. traced.Where(node => listed[node] is null).Order(),
        ];
        return new PointLayer(order, attributes)
            .Text("node", node => ids[node])
            .Flag("index_case", node => indexCases.Contains(node))
            .Whole("rank", node => listed[node]?.Rank)
            .Number("risk", node => listed[node]?.Risk)
            .Flag("traced", node => exposure is null ? null : traced.Contains(node));
    }
}
