using OxyPlot;

namespace Forewarn.Reports;

/// <summary>A node on the routes, with those that follow it.</summary>
/// <param name="Stop">Which node it is.</param>
/// <param name="Step">Its distance from the index case.</param>
/// <param name="Label">The first line of its box.</param>
/// <param name="Note">The second.</param>
internal sealed record RouteBranch(RouteStop Stop, int Step, string Label, string Note)
{
    public bool IsListed { get; init; }

    /// <summary>Whether the link to it is absent from the latest snapshot.</summary>
    public bool IsOlder { get; init; }

    public List<RouteBranch> Next { get; } = [];

    /// <summary>This branch and all that grow from it.</summary>
    public IEnumerable<RouteBranch> All => Next.SelectMany(next => next.All).Prepend(this);
}

/// <summary>Paints routes as boxes and arrows, in a tree that grows from left to right.</summary>
internal sealed class RouteTree
{
    public const double NoteSize = 12;

    private const double RowHeight = 46;
    private const double BoxHeight = 38;
    private const double Gap = 34;
    private const double Margin = 2;
    private const double Inset = 8;
    private const double BoldWidening = 1.08;
    private const double LinkThickness = 1.3;

    private static readonly SeriesStyle Recent = new(SeriesStyle.Muted);

    private readonly Canvas canvas;
    private readonly double boxWidth;
    private readonly double top;
    private int row;

    private RouteTree(Canvas canvas, double boxWidth, double top)
    {
        this.canvas = canvas;
        this.boxWidth = boxWidth;
        this.top = top;
    }

    private double MiddleOfRow => top + ((row + 0.5) * RowHeight);

    public static string Svg(string title, List<RouteBranch> roots)
    {
        RouteBranch[] branches = [.. roots.SelectMany(root => root.All)];
        double boxWidth = branches.Max(TextWidth) + (2 * Inset);
        int steps = branches.Max(branch => branch.Step);
        double width = Math.Max(Chart.Width, (2 * Margin) + boxWidth + (steps * (boxWidth + Gap)));

        var legend = new Legend(width);
        legend.Add("Link in the latest snapshot", Recent, Glyph.Line);
        if (branches.Any(branch => branch.IsOlder))
        {
            legend.Add("Earlier link", Recent.Dashed, Glyph.Line);
        }

        double top = legend.Height + Inset;
        int rows = branches.Count(branch => branch.Next.Count == 0);
        return Canvas.Draw(title, width, top + (rows * RowHeight), canvas =>
        {
            legend.Paint(canvas);
            roots.ForEach(new RouteTree(canvas, boxWidth, top).Paint);
        });
    }

    private static double TextWidth(RouteBranch branch) =>
        Math.Max(BoldWidening * LabelText.Width(branch.Label), LabelText.Width(branch.Note, NoteSize));

    private void Paint(RouteBranch branch)
    {
        double left = Margin + (branch.Step * (boxWidth + Gap));
        double middle = MiddleOfRow;
        PaintBox(branch, left, middle);
        if (branch.Next.Count == 0)
        {
            row++;
        }

        double right = left + boxWidth;
        double trunk = right + (Gap / 3);
        double tip = right + Gap - 1;
        double above = middle;

        // Older links come last, so that the trunk that siblings share is solid as far as a solid link needs it.
        foreach (RouteBranch next in branch.Next.OrderBy(next => next.IsOlder))
        {
            double level = MiddleOfRow;
            ScreenPoint start = new(level == middle ? right : trunk, above);
            canvas.Stroke(
                next.IsOlder ? Recent.Dashed : Recent,
                LinkThickness,
                start,
                new(trunk, level),
                new(tip, level)
            );
            canvas.Stroke(Recent, LinkThickness, new(tip - 5, level - 4), new(tip, level), new(tip - 5, level + 4));
            above = level;
            Paint(next);
        }
    }

    private void PaintBox(RouteBranch branch, double left, double middle)
    {
        bool isIndex = branch.Step == 0;
        var (fill, outline) = branch switch
        {
            { Step: 0 } => (SeriesStyle.Text, SeriesStyle.Text),
            { IsListed: true } => (SeriesStyle.Main.Tint(0.13), SeriesStyle.Main.Colour),
            _ => (OxyColors.White, SeriesStyle.Faint.Colour),
        };
        canvas.Box(new(left, middle - (BoxHeight / 2), boxWidth, BoxHeight), fill, outline);
        OxyColor labelColour = isIndex ? OxyColors.White : SeriesStyle.Text;
        OxyColor noteColour = isIndex ? OxyColors.White : SeriesStyle.Muted;
        canvas.Write(left + Inset, middle - 7, branch.Label, labelColour, bold: isIndex || branch.IsListed);
        canvas.Write(left + Inset, middle + 9, branch.Note, noteColour, NoteSize);
    }
}
