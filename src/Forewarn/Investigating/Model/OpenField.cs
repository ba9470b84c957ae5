using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>
/// How readily the nodes that can still be infected catch local spread, around a node and by step. It holds those that
/// cannot, which are few, and takes them from the total.
/// </summary>
internal sealed class OpenField(OutbreakModel model)
{
    private readonly LocalRoute local = model.Local!;
    private readonly LocalField closed = new(model.Local!.Geography, model.End);
    private float[] catching = [];

    /// <summary>The nodes with a place that their own record closes on some step.</summary>
    public int[] Recorded { get; } =
        Array.FindAll(model.Local!.Tree.Order, node =>
            model.Evidence[node].OpenUntil < model.End || model.Evidence[node].EmptiedAfter(0) < model.End
        );

    /// <summary>Makes it that of an outbreak, under these weights of catching.</summary>
    public void Fill((int Node, Spell Spell)[] infected, float[] weights)
    {
        catching = weights;
        closed.Clear();
        foreach (int node in Recorded)
        {
            WriteRow(node, NodeHistory.Never);
        }

        foreach (var (node, spell) in infected.Where(each => local.Reaches(each.Node)))
        {
            WriteRow(node, spell.Infected);
        }

        closed.SumAll();
    }

    /// <summary>Follows a change in the time of one node's infection.</summary>
    public void Move(int node, double before, double after)
    {
        WriteRow(node, after);
        closed.SumAbove(node, (int)Math.Min(before, after), (int)Math.Max(before, after) + 1);
    }

    /// <inheritdoc cref="LocalField.Gather"/>
    public void Gather(int node, Rates rates, int from, Span<float> into)
    {
        closed.Gather(node, rates.Kernel.ByBand, from, into);
        Floats16 all = Vector512.Create(into.IsEmpty ? 0 : local.TotalAround(node, rates.Receivers));
        foreach (ref Floats16 window in MemoryMarshal.Cast<float, Floats16>(into))
        {
            window = Vector512.MaxNative(default, all - window);
        }
    }

    /// <summary>On the step of its infection, a node counts for the part after that.</summary>
    private void WriteRow(int node, double infected)
    {
        Span<float> row = closed.RowOf(node);
        NodeHistory history = model.Evidence[node];
        float readiness = (float)local.Traits.Weigh(node, catching);
        double until = Math.Clamp(Math.Min(infected, history.OpenUntil), 0, row.Length);
        row.Fill(readiness);
        for (int step = 0; step < until; step++)
        {
            int end = Math.Min(history.EmptiedAfter(step), (int)Math.Ceiling(until));
            row[step..end].Clear();
            if (end > Math.Max(step, until))
            {
                row[end - 1] = (float)(readiness * (end - until));
            }

            step = history.StockedFrom(end) - 1;
        }
    }
}
