using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Forewarn.Reports;

/// <summary>
/// A figure on two axes. Each series goes into the picture and the numbers at once, so that the two
/// cannot differ. A label that starts with a space names its series in the numbers but not in the key.
/// </summary>
internal sealed class Chart(string name, string title, Scale x, Scale y)
{
    /// <summary>Small enough to stay readable when a phone shrinks it, and about a journal's column.</summary>
    public const double Width = 440;

    private static readonly OxyThickness Padding = new(4, 8, 16, 4);

    private readonly PlotModel model = new()
    {
        DefaultFontSize = LabelText.Size,
        PlotAreaBorderThickness = new(0),
        TextColor = SeriesStyle.Text,
    };
    private readonly Legend legend = new(Width);
    private readonly List<object?[]> rows = [];
    private readonly Extent across = new();
    private readonly Extent up = new();
    private bool hasData;
    private bool hasIntervals;

    public double Height { get; init; } = y.Names is null ? 280 : 66 + (24 * y.Names.Count);

    /// <summary>Fixed margins, for a figure whose plot area must have a known shape.</summary>
    public OxyThickness? Margins { get; init; }

    // With names down the side, values and their intervals run across.
    private bool IsSideways => y.Names is not null;

    /// <summary>The plot area's width over its height, under fixed margins.</summary>
    public static double Aspect(double height, OxyThickness margins)
    {
        OxyRect area = new OxyRect(0, 0, Width, height).Deflate(Padding).Deflate(margins);
        return area.Width / area.Height;
    }

    public Chart Line(string label, SeriesStyle style, IEnumerable<Mark> marks, double thickness = 1.8) =>
        Add(label, style, Glyph.Line, marks, thickness);

    /// <summary>Markers, with error bars where the marks have intervals.</summary>
    public Chart Dots(string label, SeriesStyle style, IEnumerable<Mark> marks) =>
        Add(label, style, Glyph.Dot, marks, 0);

    public Chart Joined(string label, SeriesStyle style, IEnumerable<Mark> marks) =>
        Add(label, style, Glyph.Line | Glyph.Dot, marks, 1.5);

    /// <summary>
    /// The shaded band of the marks' intervals, behind everything else and without an entry in the key.
    /// </summary>
    public Chart Band(string label, SeriesStyle style, IEnumerable<Mark> marks)
    {
        var area = new AreaSeries
        {
            Fill = OxyColor.FromAColor(44, style.Colour),
            Color = OxyColors.Transparent,
            StrokeThickness = 0,
        };
        List<Mark> shown = Record(" " + label, style, Glyph.Area, marks);
        foreach (Mark mark in shown.Where(mark => mark.HasInterval && y.Shows(mark.Low)))
        {
            area.Points.Add(new(mark.X, mark.Low));
            area.Points2.Add(new(mark.X, mark.High));
        }

        model.Series.Insert(0, area);
        return this;
    }

    /// <summary>A line that only leads the eye, and so has no numbers.</summary>
    public void Guide(SeriesStyle style, double thickness, Mark from, Mark to)
    {
        across.Cover(from.X);
        across.Cover(to.X);
        model.Series.Add(
            new LineSeries
            {
                Color = style.Colour,
                StrokeThickness = thickness,
                LineStyle = style.Dash,
                Points = { new(from.X, from.Y), new(to.X, to.Y) },
            }
        );
    }

    /// <summary>Bars from zero, for marks that are one unit apart.</summary>
    public Chart Bars(string label, SeriesStyle style, IEnumerable<Mark> marks)
    {
        const double Half = 0.33;
        var bars = new RectangleBarSeries { FillColor = style.Colour, StrokeThickness = 0 };
        foreach (Mark mark in Record(label, style, Glyph.Area, marks))
        {
            RectangleBarItem bar = IsSideways
                ? new(0, mark.Y - Half, mark.X, mark.Y + Half)
                : new(mark.X - Half, 0, mark.X + Half, mark.Y);
            bars.Items.Add(bar);
            across.Cover(bar.X0);
            across.Cover(bar.X1);
        }

        model.Series.Add(bars);
        return this;
    }

    /// <summary>A line across the whole figure at one value of x, or of y when <paramref name="level"/>.</summary>
    public Chart Rule(string label, double value, bool level = false)
    {
        Extent extent = level ? up : across;
        extent.Cover(value);
        legend.Add(label, SeriesStyle.Reference with { Dash = LineStyle.Dot }, Glyph.Line);
        model.Annotations.Add(
            new LineAnnotation
            {
                Type = level ? LineAnnotationType.Horizontal : LineAnnotationType.Vertical,
                X = value,
                Y = value,
                Color = SeriesStyle.Muted,
                LineStyle = LineStyle.Dot,
                StrokeThickness = 1.5,
            }
        );
        return this;
    }

    /// <summary>The finished figure or, when no series has a value, the sentence on why it is empty.</summary>
    public Figure Draw(string caption, string whyEmpty = "These data give no values for this figure.")
    {
        if (!hasData)
        {
            return Figure.Absent(name, title, whyEmpty);
        }

        model.Axes.Add(x.Build(AxisPosition.Bottom, across.Least, across.Most));
        model.Axes.Add(y.Build(AxisPosition.Left, up.Least, up.Most));
        model.Padding = new(Padding.Left, legend.Height + Padding.Top, Padding.Right, Padding.Bottom);
        model.PlotMargins = Margins ?? model.PlotMargins;
        double height = Height + legend.Height;
        string svg = Canvas.Draw(title, Width, height, canvas =>
        {
            ((IPlotModel)model).Update(true);
            ((IPlotModel)model).Render(canvas, new(0, 0, Width, height));
            legend.Paint(canvas);
        });

        // OxyPlot would otherwise pass off its error message as the picture.
        if (model.GetLastPlotException() is Exception fault)
        {
            throw new InvalidOperationException($"The figure '{name}' could not be drawn.", fault);
        }

        string[] columns = hasIntervals
            ? ["series", x.Column, y.Column, "low", "high"]
            : ["series", x.Column, y.Column];
        return new Figure(name, title, caption, svg, new(columns, rows));
    }

    private Chart Add(string label, SeriesStyle style, Glyph glyph, IEnumerable<Mark> marks, double thickness)
    {
        List<Mark> shown = Record(label, style, glyph, marks);
        bool dotted = glyph.HasFlag(Glyph.Dot) || shown.Count == 1;
        var line = new LineSeries
        {
            Color = style.Colour,
            StrokeThickness = thickness,
            LineStyle = thickness > 0 ? style.Dash : LineStyle.None,
            MinimumSegmentLength = 0.5,
            MarkerType = dotted ? style.Marker : MarkerType.None,
            MarkerFill = style.Colour,
            MarkerSize = style.Size,
            MarkerStrokeThickness = 0,
        };
        var errors = new LineSeries
        {
            Color = style.Colour,
            StrokeThickness = 1.2,
            LineStyle = LineStyle.Solid,
            MinimumSegmentLength = 0.5,
        };
        foreach (Mark mark in shown)
        {
            line.Points.Add(new(mark.X, mark.Y));
            if (dotted && mark.HasInterval && (IsSideways ? x : y).Shows(mark.Low))
            {
                errors.Points.Add(IsSideways ? new(mark.Low, mark.Y) : new(mark.X, mark.Low));
                errors.Points.Add(IsSideways ? new(mark.High, mark.Y) : new(mark.X, mark.High));
                errors.Points.Add(DataPoint.Undefined);
            }
        }

        if (errors.Points.Count > 0)
        {
            model.Series.Add(errors);
        }

        model.Series.Add(line);
        return this;
    }

    private List<Mark> Record(string label, SeriesStyle style, Glyph glyph, IEnumerable<Mark> marks)
    {
        List<Mark> shown = [.. marks.Where(Shows)];
        Scale measured = IsSideways ? x : y;
        Extent measuredExtent = IsSideways ? across : up;
        foreach (Mark mark in shown)
        {
            rows.Add([
                label.Trim(),
                x.Cell(mark.X),
                y.Cell(mark.Y),
                mark.HasInterval ? mark.Low : null,
                mark.HasInterval ? mark.High : null,
            ]);
            across.Cover(mark.X);
            up.Cover(mark.Y);
            hasIntervals |= mark.HasInterval;
            if (mark.HasInterval && measured.Shows(mark.Low))
            {
                measuredExtent.Cover(mark.Low);
                measuredExtent.Cover(mark.High);
            }
        }

        hasData |= shown.Count > 0 && style != SeriesStyle.Reference;
        legend.Add(shown.Count == 0 || label.StartsWith(' ') ? "" : label, style, glyph);
        return shown;
    }

    private bool Shows(Mark mark) => x.Shows(mark.X) && y.Shows(mark.Y);

    private sealed class Extent
    {
        public double Least { get; private set; } = double.PositiveInfinity;

        public double Most { get; private set; } = double.NegativeInfinity;

        public void Cover(double value)
        {
            Least = Math.Min(Least, value);
            Most = Math.Max(Most, value);
        }
    }
}
