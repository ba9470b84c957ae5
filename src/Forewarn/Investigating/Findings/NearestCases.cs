namespace Forewarn;

/// <summary>For each node with a place, the nearest case that has one.</summary>
internal sealed class NearestCases
{
    private readonly Geography? geography;
    private readonly int[] nearest;

    public NearestCases(OutbreakModel model)
    {
        geography = model.Local?.Geography;
        nearest = new int[model.NodeCount];
        Array.Fill(nearest, -1);
        if (geography is not null)
        {
            ClusterTree cases = geography.TreeOf(model.Evidence.Cases);
            Array.ForEach(geography.Tree.Order, node => nearest[node] = cases.NearestTo(geography.PointOf(node)));
        }
    }

    /// <summary>Null when the node, or every case, has no place.</summary>
    public (int Case, double Km)? Of(int node) =>
        nearest[node] < 0 ? null : (nearest[node], geography!.Distance(node, nearest[node]));
}
