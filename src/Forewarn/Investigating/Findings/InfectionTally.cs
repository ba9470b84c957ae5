using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>How often each node was infected among some draws, by which route, and by when.</summary>
internal sealed class InfectionTally
{
    public const int RouteCount = 5;

    private readonly int[]?[] counts;
    private readonly int steps;

    public InfectionTally(int nodeCount, int steps)
    {
        counts = new int[]?[nodeCount];
        this.steps = steps;
    }

    public int Draws { get; set; }

    /// <summary>The nodes that were infected at least once.</summary>
    public List<int> Nodes { get; } = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Transmission[] infections, bool countsRoutes)
    {
        foreach (Transmission infection in infections)
        {
            if (counts[infection.Receiver] is not int[] ofNode)
            {
                ofNode = new int[steps + RouteCount];
                counts[infection.Receiver] = ofNode;
                Nodes.Add(infection.Receiver);
            }

            ofNode[infection.Step]++;
            ofNode[steps + (int)infection.Route] += countsRoutes ? 1 : 0;
        }
    }

    /// <summary>Counts one of a node's introductions under another route.</summary>
    public void Reassign(int node, Route route)
    {
        counts[node]![steps + (int)Route.Introduction]--;
        counts[node]![steps + (int)route]++;
    }

    public int CountBy(int node, Route route) => counts[node]?[steps + (int)route] ?? 0;

    /// <summary>The infections on the steps from one up to, but without, another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int CountBetween(int node, int from, int end)
    {
        int total = 0;
        foreach (int count in counts[node] is int[] ofNode ? ofNode.AsSpan(from..end) : [])
        {
            total += count;
        }

        return total;
    }

    /// <summary>Fills in, for each step, the share of the draws in which a node was infected by then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ShareByStep(int node, Span<double> shares)
    {
        int total = 0;
        for (int step = 0; step < shares.Length; step++)
        {
            total += counts[node]![step];
            shares[step] = (double)total / Draws;
        }
    }
}
