using System.Runtime.CompilerServices;

namespace Forewarn.Files;

/// <summary>Gives parts to the columns of a table without a header, but only on clear evidence.</summary>
internal static class UnnamedColumns
{
    // Fewer rows than this are in order by chance too often.
    private const int FewestOrderedRows = 3;
    private const int MostRowsSeen = 100_000;

    public static ContactLayout Complete(TableSource table, ContactLayout layout, bool untimed)
    {
        int idsLeft = (layout.Source < 0 ? 1 : 0) + (layout.Target < 0 ? 1 : 0);
        if (layout.Time < 0 && !untimed && layout.Free().Count > idsLeft)
        {
            layout = layout with { Time = FindTime(table, layout, idsLeft) ?? throw Unclear(table, layout) };
        }

        List<int> free = layout.Free();
        if (free.Count < idsLeft)
        {
            throw new ForewarnException(
                $"'{table.Name}' has too few columns for a source, a target and what the options name. {layout.Shape.Listing()} Check {Setting.Time}, {Setting.Weight} and {Setting.Delimiter}."
            );
        }

        // In "id date i j" the first two free columns are not the contact.
        if (idsLeft == 2 && free.Count > 2 && free[1] != free[0] + 1)
        {
            throw Unclear(table, layout);
        }

        layout = layout.Source < 0 ? layout with { Source = free[0] } : layout;
        return layout.Target < 0 ? layout with { Target = layout.Free()[0] } : layout;
    }

    private static ForewarnException Unclear(TableSource table, ContactLayout layout) =>
        new(
            $"It is not clear which columns of '{table.Name}' hold the source, the target and the time. {layout.Shape.Listing()} "
                + $"Number them, as in {Setting.Source} 1 {Setting.Target} 2 {Setting.Time} 3, or use {Setting.Time} {ContactLayout.NoTime} if the file is one snapshot."
        );

    private static int? FindTime(TableSource table, ContactLayout layout, int idsLeft)
    {
        List<int> dated = layout.FreeDates(layout.Shape.Data),
            free = layout.Free();
        if (dated.Count > 0)
        {
            return dated is [int only] ? only : null;
        }

        if (idsLeft == 0 && free is [int last])
        {
            return last;
        }

        if (Rising(table, layout.Shape, free) is not [int rising])
        {
            return null;
        }

        // A list sorted by its source rises too. In "t i j" the last two columns hold the same ids, and the first does not.
        bool Shares(int column, int other) => Shared(table, layout.Shape, column, other) >= 0.5;
        return idsLeft == 0 || rising >= 2 ? rising
            : rising == 0 && !Shares(0, 1) && Shares(1, 2) && Shares(2, 1) ? rising
            : null;
    }

    /// <summary>The columns of numbers that never decrease, and are not constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<int> Rising(TableSource table, TableShape shape, List<int> columns)
    {
        double[] first = new double[shape.Width],
            latest = new double[shape.Width];
        var room = new char[64];
        int seen = 0;
        columns = [.. columns];
        using Rows rows = table.Preview();
        for (; seen < MostRowsSeen && columns.Count > 0 && NextWhole(rows, shape); seen++)
        {
            for (int i = columns.Count - 1; i >= 0; i--)
            {
                int column = columns[i];
                ReadOnlySpan<char> text = NumberText.Widen(rows[column], room);
                if (
                    (NumberText.Parse(text, '.') ?? NumberText.Parse(text, ',')) is not double value
                    || (seen > 0 && value < latest[column])
                )
                {
                    columns.RemoveAt(i);
                    continue;
                }

                (first[column], latest[column]) = (seen == 0 ? value : first[column], value);
            }
        }

        return columns.FindAll(column => seen >= FewestOrderedRows && latest[column] > first[column]);
    }

    /// <summary>The share of one column's distinct values that the other has too.</summary>
    private static double Shared(TableSource table, TableShape shape, int column, int other)
    {
        Spellings own = new(),
            others = new();
        using Rows rows = table.Preview();
        for (int seen = 0; seen < MostRowsSeen && NextWhole(rows, shape); seen++)
        {
            own.Add(rows[column], 0);
            others.Add(rows[other], 0);
        }

        int before = others.Count;
        return (double)others.Merge(own, 0).Count(number => number < before) / own.Count;
    }

    private static bool NextWhole(Rows rows, TableShape shape)
    {
        while (rows.Read())
        {
            if (
                rows.Line >= shape.FirstLine
                && rows.Count >= shape.Width
                && !rows.IsBlankFrom(0)
                && rows[0] is not ([(byte)'#' or (byte)'%'] or [(byte)'#' or (byte)'%', (byte)' ', ..])
            )
            {
                return true;
            }
        }

        return false;
    }
}
