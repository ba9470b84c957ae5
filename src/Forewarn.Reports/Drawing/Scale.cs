using OxyPlot;
using OxyPlot.Axes;

namespace Forewarn.Reports;

/// <summary>One axis of a chart, and the column that holds its values in the figure's numbers.</summary>
internal sealed record Scale(string Column, string Title)
{
    public double? Min { get; init; }

    public double? Max { get; init; }

    public bool IsLog { get; init; }

    public bool IsWhole { get; init; }

    public bool IsPercent { get; init; }

    /// <summary>Whether values are those of a <see cref="Moment"/> that is a date.</summary>
    public bool IsDate { get; init; }

    /// <summary>Whether values are years, coordinates or the like, which take no thousands separator.</summary>
    public bool IsPlain { get; init; }

    /// <summary>The names of the values 0, 1, 2…, which a vertical axis lists from the top.</summary>
    public IReadOnlyList<string>? Names { get; init; }

    public static Scale Count(string column, string title) => new(column, title) { Min = 0, IsWhole = true };

    /// <summary>For things that are numbered, such as steps, with room for a bar at either end.</summary>
    public static Scale Numbered(string column, string title, int first, int last) =>
        new(column, title)
        {
            Min = first - 0.5,
            Max = last + 0.5,
            IsWhole = true,
        };

    public static Scale Log(string column, string title) => new(column, $"{title} (log scale)") { IsLog = true };

    public static Scale Unit(string column, string title) => new(column, title) { Min = 0, Max = 1 };

    public static Scale Share(string column, string title) => new(column, title) { Min = 0, IsPercent = true };

    public static Scale Time(string column, string title, bool isDate) =>
        new(column, title) { IsDate = isDate, IsPlain = true };

    public bool Shows(double value) => double.IsFinite(value) && (!IsLog || value > 0);

    public object Cell(double value) =>
        Names is not null ? Names[(int)Math.Round(value)]
        : IsDate ? new Moment(value, isDate: true)
        : value;

    /// <summary>An axis that covers the values from <paramref name="least"/> to <paramref name="most"/>.</summary>
    public Axis Build(AxisPosition position, double least, double most)
    {
        var (low, high) = Range(least, most);
        bool upright = position == AxisPosition.Left;
        Axis axis =
            IsLog ? new LogAxis()
            : IsDate ? new CalendarAxis()
            : new LinearAxis();
        (axis.Position, axis.Minimum, axis.Maximum, axis.Title) = (
            position,
            low,
            high,
            Title.Length > 0 ? Title : null
        );
        (axis.TextColor, axis.TitleColor, axis.TicklineColor, axis.AxislineColor) = (
            SeriesStyle.Muted,
            SeriesStyle.Text,
            SeriesStyle.Faint.Colour,
            SeriesStyle.Muted
        );
        (axis.MinorTickSize, axis.MajorTickSize, axis.AxisTitleDistance, axis.ClipTitle) = (0, 4, 8, false);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (LineStyle.Solid, SeriesStyle.Grid);
        axis.AxislineStyle = upright ? LineStyle.None : LineStyle.Solid;
        axis.IntervalLength = upright ? 36 : Math.Max(52, LabelText.Width(Label(Math.Round(high))) + 28);
        axis.MinimumMajorStep = IsWhole ? 1 : 0;
        axis.LabelFormatter =
            IsDate ? null
            : IsLog && low < LogAxis.LeastDecimal ? PowerOfTen
            : Label;
        if (Names is not null)
        {
            (axis.MajorStep, axis.MinorStep, axis.MajorTickSize, axis.TextColor) = (1, 1, 0, SeriesStyle.Text);
            (axis.StartPosition, axis.EndPosition) = upright ? (1, 0) : (0, 1);
        }

        return axis;
    }

    private static string PowerOfTen(double value) => Invariant($"10^{{{Math.Log10(value):0}}}");

    private (double Low, double High) Range(double least, double most)
    {
        if (Names is not null)
        {
            return (-0.5, Names.Count - 0.5);
        }

        if (IsLog)
        {
            return (least / 1.3, Math.Max(most * 1.3, least * 2.5));
        }

        (least, most) = (Min ?? least, Max ?? most);
        double room =
            most > least ? 0.04 * (most - least)
            : IsDate ? Moment.SecondsPerDay
            : 1;
        return (Min ?? least - room, Max ?? most + room);
    }

    private string Label(double value) =>
        value switch
        {
            _ when Names is not null => Math.Round(value) is >= 0 and double row && row < Names.Count
                ? LabelText.Fit(Names[(int)row], 170)
                : "",
            _ when IsPercent => Invariant($"{100 * value:0.####}%"),
            _ when IsPlain => Invariant($"{value:0.######}"),
            _ => Invariant($"{Math.Round(value, 8) + 0.0:#,0.########}"),
        };
}
