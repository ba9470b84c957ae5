namespace Forewarn.Files;

/// <summary>What the distinct cells of one table stand for.</summary>
internal sealed class TableValues
{
    public TableValues(ContactTable table, NodeIds nodes, int[] nodeOfCell, TimeValues times, ReadOptions options)
    {
        Nodes = nodes;
        NodeOfCell = nodeOfCell;
        Times = times;
        Weights = table.Weights is null ? null : NumberColumnReader.Read(table.Weights, options);
        Ends = table.Layout.Until is null ? null : EndsOf(table.Times!, times);
    }

    public NodeIds Nodes { get; }

    public int[] NodeOfCell { get; }

    public TimeValues Times { get; }

    public double[]? Weights { get; }

    /// <summary>The time cells as ends, where a blank one is infinity.</summary>
    public double[]? Ends { get; }

    private static double[] EndsOf(ColumnValues column, TimeValues times)
    {
        double[] ends = [.. times.Values];
        for (int cell = 0; cell < ends.Length; cell++)
        {
            if (double.IsNaN(ends[cell]) && CellText.IsMissing(CellText.Clean(column.Cells.Bytes(cell))))
            {
                ends[cell] = double.PositiveInfinity;
            }
        }

        // Beside starts with a time of day, an end without one lasts through its day.
        foreach (int cell in times.HasClocks ? times.BareDates : [])
        {
            ends[cell] += Moment.SecondsPerDay - 60;
        }

        return ends;
    }
}
