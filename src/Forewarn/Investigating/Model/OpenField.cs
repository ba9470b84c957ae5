namespace Forewarn;

/// <summary>How readily the nodes that can still be infected catch local spread, by cluster and step.</summary>
internal sealed class OpenField(OutbreakModel model)
{
    private static readonly (int From, int End)[] Always = [(0, NodeHistory.Never)];

    private readonly LocalRoute local = model.Local!;
    private readonly LocalField field = new(model.Local!.Tree, model.End);
    private float[]? catching;

    /// <summary>Makes it that of an outbreak.</summary>
    public void Fill((int Node, Spell Spell)[] infected, float[] weights)
    {
        catching = weights;
        foreach (int node in local.Geography.Order)
        {
            WriteRow(node, NodeHistory.Never);
        }

        foreach (var (node, spell) in infected)
        {
            if (local.Reaches(node))
            {
                WriteRow(node, spell.Infected);
            }
        }

        field.SumAbove(local.Geography.Order);
    }

    /// <summary>Follows a change in the time of one node's infection.</summary>
    public void Move(int node, double before, double after)
    {
        WriteRow(node, after);
        field.SumAbove(node, (int)Math.Min(before, after), (int)Math.Max(before, after) + 1);
    }

    /// <inheritdoc cref="LocalField.Gather"/>
    public void Gather(int node, float[] kernel, int from, Span<float> into) => field.Gather(node, kernel, from, into);

    /// <summary>On the step of its infection, a node counts for the part before that.</summary>
    private void WriteRow(int node, double infected)
    {
        Span<float> row = field.RowOf(node);
        NodeHistory history = model.Evidence[node];
        float readiness = (float)local.Traits.Weigh(node, catching!);
        double until = Math.Clamp(Math.Min(infected, history.OpenUntil), 0, row.Length);
        row.Fill(readiness);
        row[(int)until..].Clear();
        if (until < row.Length)
        {
            row[(int)until] = (float)(readiness * (until % 1));
        }

        int empty = 0;
        foreach (var (from, end) in history.Stocked ?? Always)
        {
            row[empty..Math.Clamp(from, empty, row.Length)].Clear();
            empty = Math.Clamp(end, empty, row.Length);
        }

        row[empty..].Clear();
    }
}
