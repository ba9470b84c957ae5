using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>Spread by distance between the nodes that have a place.</summary>
internal sealed class LocalRoute
{
    /// <summary>The commonest types each get a susceptibility of their own, and all others share the last.</summary>
    private const int MostTypes = 8;

    /// <summary>On a smaller map every node's own surroundings stay in the cache.</summary>
    private const int FewestPlacesToShare = 20_000;

    private readonly Neighbourhood?[]? neighbourhoods;
    private readonly Surroundings?[] surroundings;
    private readonly Slabs<Surroundings.Part> parts = new();
    private readonly byte[] typeOf;
    private readonly int[][] typeCounts;

    public LocalRoute(Geography geography, string?[]? types)
    {
        Geography = geography;
        surroundings = new Surroundings?[geography.IsPlaced.Length];
        neighbourhoods = geography.Order.Length >= FewestPlacesToShare ? Neighbourhood.Of(geography) : null;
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

    /// <summary>Starts fetching what <see cref="BoundFrom"/> and <see cref="DrawFrom"/> will read first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int node)
    {
        Geography.Prefetch(node);
        neighbourhoods?[node]?.Prefetch();
    }

    /// <summary>No less than the sum of the kernel over all nodes. It may be far more than that of the surroundings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double BoundFrom(int node, int reach) =>
        neighbourhoods?[node]?.UpperBound(reach) ?? Around(node).UpperBound(reach);

    /// <summary>Gives each node with chance kernel / <see cref="BoundFrom"/>, and otherwise −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int DrawFrom(int node, int reach, double bound, SeededRandom random) =>
        neighbourhoods?[node]?.Draw(node, reach, bound, random) ?? Around(node).Draw(Geography, node, reach, random);

    /// <inheritdoc cref="Surroundings.AddKernel"/>
    public void AddKernel(int node, double[] changes, double multiple, int reach)
    {
        if (neighbourhoods?[node] is Neighbourhood shared)
        {
            shared.AddKernel(node, changes, multiple, reach);
        }
        else
        {
            Around(node).AddKernel(changes, multiple, reach);
        }
    }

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
