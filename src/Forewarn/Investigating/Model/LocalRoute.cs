namespace Forewarn;

/// <summary>Spread by distance between the nodes that have a place.</summary>
internal sealed class LocalRoute
{
    /// <summary>The commonest types each get a susceptibility of their own, and all others share the last.</summary>
    private const int MostTypes = 8;

    private readonly Surroundings?[] surroundings;
    private readonly Slabs<Surroundings.Part> parts = new();
    private readonly byte[] typeOf;
    private readonly int[][] typeCounts;

    public LocalRoute(Geography geography, string?[]? types)
    {
        Geography = geography;
        surroundings = new Surroundings?[geography.IsPlaced.Length];
        typeOf = new byte[surroundings.Length];
        List<string> common =
        [
            .. geography
                .Order.Select(node => types?[node])
                .OfType<string>()
                .CountBy(type => type)
                .OrderByDescending(type => type.Value)
                .ThenBy(type => type.Key, StringComparer.Ordinal)
                .Take(MostTypes - 1)
                .Select(type => type.Key),
        ];
        foreach (int node in geography.Order)
        {
            int index = types?[node] is string type ? common.IndexOf(type) : -1;
            typeOf[node] = (byte)(index < 0 ? common.Count : index);
        }

        bool hasOthers = geography.Order.Any(node => typeOf[node] == common.Count);
        TypeNames = hasOthers ? [.. common, "other"] : [.. common];
        typeCounts = [.. TypeNames.Select((_, type) => CountsBefore(type))];
    }

    public Geography Geography { get; }

    public string[] TypeNames { get; }

    public int TypeOf(int node) => typeOf[node];

    public bool Reaches(int node) => Geography.IsPlaced[node];

    /// <summary>Found when first needed. Two threads may both find them, and get the same.</summary>
    public Surroundings Around(int node) => surroundings[node] ??= new Surroundings(Geography, node, typeCounts, parts);

    /// <summary>The rate in a step between two nodes that have places.</summary>
    public double Rate(int sender, int receiver, Strengths strengths)
    {
        int band = DistanceKernel.BandOf(Geography.SquaredDistance(sender, receiver));
        return RateAtNoDistance(receiver, strengths) * DistanceKernel.ByBand(strengths.Reach)[band];
    }

    public double RateAtNoDistance(int receiver, Strengths strengths) =>
        strengths.LocalRate * strengths.Susceptibility[typeOf[receiver]];

    private int[] CountsBefore(int type)
    {
        var counts = new int[Geography.Order.Length + 1];
        for (int position = 0; position < Geography.Order.Length; position++)
        {
            counts[position + 1] = counts[position] + (typeOf[Geography.Order[position]] == type ? 1 : 0);
        }

        return counts;
    }
}
