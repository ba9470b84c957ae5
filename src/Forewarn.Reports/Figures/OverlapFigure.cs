using OxyPlot;

namespace Forewarn.Reports;

/// <summary>The share of links that every two snapshots have in common, as a matrix.</summary>
internal static class OverlapFigure
{
    private const string Name = "overlap";
    private const string Title = "Links shared by two snapshots";
    private const int MostSnapshots = 40;
    private const int MostWithNumbers = 8;
    private const int KeySteps = 20;
    private const double Left = 52;
    private const double Top = 8;
    private const double Side = 296;
    private const double KeyLeft = Left + Side + 22;

    public static Figure Draw(Description description)
    {
        int total = description.History.Snapshots.Count;
        int count = Math.Min(total, MostSnapshots);
        int first = total - count;
        if (total < 2)
        {
            return Figure.Absent(Name, Title, "There is only one snapshot, so there is nothing to compare it with.");
        }

        (int Row, int Column, double Share)[] cells =
        [
            .. from row in Enumerable.Range(0, count)
            from column in Enumerable.Range(0, count)
            where row != column
            select (row, column, description.Overlap.Share(first + row, first + column)),
        ];
        // The key ends at an even percentage, so that its middle is a whole one.
        double most = Math.Max(0.02, Math.Ceiling(50 * cells.Max(cell => cell.Share)) / 50);
        string svg = Canvas.Draw(Title, Chart.Width, Top + Side + 46, canvas =>
        {
            PaintCells(canvas, cells, count, most);
            PaintAxes(canvas, first, count);
            PaintKey(canvas, most);
        });
        string caption = Wording.Sentences(
            "Each cell is the share of its row's links that its column has too.",
            "Colour that fades away from the diagonal means that the network forgets.",
            first > 0 ? $"These are the last {count} of {Wording.Count(total)} snapshots." : null
        );
        var numbers = new FigureNumbers(["snapshot", "other", "share"], []);
        foreach (var (row, column, share) in cells)
        {
            numbers.Rows.Add([first + row + 1.0, first + column + 1.0, share]);
        }

        return new Figure(Name, Title, caption, svg, numbers);
    }

    private static void PaintCells(Canvas canvas, (int Row, int Column, double Share)[] cells, int count, double most)
    {
        const double DarkFrom = 0.62;
        bool hasNumbers = count <= MostWithNumbers;
        double size = Side / count;
        canvas.Box(new(Left, Top, Side, Side), SeriesStyle.Grid);
        foreach (var (row, column, share) in cells)
        {
            var box = new OxyRect(Left + (column * size), Top + (row * size), size, size);
            OxyColor shade = SeriesStyle.Shade(share / most);
            canvas.Box(box, shade, hasNumbers ? OxyColors.White : shade);
            if (hasNumbers)
            {
                OxyColor colour = share / most > DarkFrom ? OxyColors.White : SeriesStyle.Text;
                canvas.Write(
                    box.Center.X,
                    box.Center.Y,
                    Wording.Percent(share),
                    colour,
                    align: HorizontalAlignment.Center
                );
            }
        }
    }

    private static void PaintAxes(Canvas canvas, int first, int count)
    {
        for (int i = 0; i < count; i += (count + 7) / 8)
        {
            string label = Invariant($"{first + i + 1}");
            canvas.Write(
                Left - 6,
                Top + ((i + 0.5) * Side / count),
                label,
                SeriesStyle.Muted,
                align: HorizontalAlignment.Right
            );
            canvas.Write(
                Left + ((i + 0.5) * Side / count),
                Top + Side + 12,
                label,
                SeriesStyle.Muted,
                align: HorizontalAlignment.Center
            );
        }

        canvas.Write(
            Left + (Side / 2),
            Top + Side + 33,
            "Other snapshot",
            SeriesStyle.Text,
            align: HorizontalAlignment.Center
        );
        canvas.DrawText(
            new(10, Top + (Side / 2)),
            "Snapshot",
            SeriesStyle.Text,
            LabelText.Font,
            LabelText.Size,
            FontWeights.Normal,
            -90,
            HorizontalAlignment.Center,
            VerticalAlignment.Middle,
            null
        );
    }

    private static void PaintKey(Canvas canvas, double most)
    {
        for (int step = 0; step < KeySteps; step++)
        {
            OxyColor shade = SeriesStyle.Shade(1 - ((step + 0.5) / KeySteps));
            canvas.Box(new(KeyLeft, Top + (step * Side / KeySteps), 12, Side / KeySteps), shade, shade);
        }

        foreach (double level in (double[])[0, 0.5, 1])
        {
            canvas.Write(KeyLeft + 18, Top + (Side * (1 - level)), Wording.Percent(level * most), SeriesStyle.Muted);
        }
    }
}
