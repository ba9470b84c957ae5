namespace Forewarn.Reports;

/// <summary>The table of traced nodes, which all lie in one direction from their index cases.</summary>
internal static class ChainListing
{
    public static Listing Of(string title, IReadOnlyList<TracedNode> nodes, string? wholeFile) =>
        new Listing(title, nodes.Count, wholeFile)
        {
            IsSearchable = true,
            IsRecorded = true,
            MostRows = 1500,
        }
            .Key("Node", row => nodes[row].Id)
            .Count("Fewest steps", row => nodes[row].Distance)
            .Time(nodes[0].Direction == LinkDirection.Out ? "First exposed" : "Last contact", row => nodes[row].Time)
            .Sentence("Route at that time", row => nodes[row].RouteText);
}
