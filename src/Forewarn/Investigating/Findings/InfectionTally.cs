using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>How often each node was infected among some draws, by which route, and by when.</summary>
internal sealed class InfectionTally(int nodeCount, int steps, int draws, Workspace workspace)
{
    public const int RouteCount = 5;

    private const int RowsInPage = 128;

    // A node's row holds its counts by route, then as a forebear, then by step. Row 0 stands for all without one.
    private const int ForebearColumn = RouteCount;
    private const int FirstStepColumn = ForebearColumn + 1;

    private readonly int[] rowOf = workspace.Cleared<int>(nodeCount);
    private readonly int width = FirstStepColumn + steps;
    private readonly List<int[]> pages = [new int[RowsInPage * (FirstStepColumn + steps)]];

    public int Draws => draws;

    /// <summary>The nodes that were infected at least once.</summary>
    public List<int> Nodes { get; } = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Transmission[] infections, bool countsRoutes)
    {
        foreach (Transmission infection in infections)
        {
            if (rowOf[infection.Receiver] == 0)
            {
                AddRow(infection.Receiver);
            }

            Span<int> row = RowOf(infection.Receiver);
            row[FirstStepColumn + infection.Step]++;
            row[(int)infection.Route] += countsRoutes ? 1 : 0;
        }
    }

    /// <summary>They must have been added as infected.</summary>
    public void AddForebears(int[] nodes) => Array.ForEach(nodes, node => RowOf(node)[ForebearColumn]++);

    /// <summary>Counts one of a node's introductions under another route.</summary>
    public void Reassign(int node, Route route)
    {
        RowOf(node)[(int)Route.Introduction]--;
        RowOf(node)[(int)route]++;
    }

    /// <summary>Whether the node was ever infected.</summary>
    public bool Has(int node) => rowOf[node] != 0;

    public int CountBy(int node, Route route) => RowOf(node)[(int)route];

    public int CountAsForebear(int node) => RowOf(node)[ForebearColumn];

    /// <summary>The infections whose routes were counted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountByAnyRoute(int node) => Has(node) ? Sum(RowOf(node)[..RouteCount]) : 0;

    /// <summary>The infections on the steps before this one.</summary>
    public int CountBefore(int node, int step) => Has(node) ? Sum(RowOf(node).Slice(FirstStepColumn, step)) : 0;

    /// <summary>Fills in, for each step, the share of the draws in which a node was infected by then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ShareByStep(int node, Span<double> shares)
    {
        Span<int> counts = RowOf(node)[FirstStepColumn..];
        double ofOne = 1.0 / draws;
        int total = 0;
        for (int step = 0; step < shares.Length; step++)
        {
            total += counts[step];
            shares[step] = total * ofOne;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Sum(ReadOnlySpan<int> counts)
    {
        int total = 0;
        foreach (int count in counts)
        {
            total += count;
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> RowOf(int node) =>
        pages[rowOf[node] / RowsInPage].AsSpan(rowOf[node] % RowsInPage * width, width);

    private void AddRow(int node)
    {
        Nodes.Add(node);
        rowOf[node] = Nodes.Count;
        if (Nodes.Count % RowsInPage == 0)
        {
            pages.Add(new int[RowsInPage * width]);
        }
    }
}
