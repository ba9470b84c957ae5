using System.Globalization;
using OxyPlot.Axes;

namespace Forewarn.Reports;

/// <summary>An axis of dated <see cref="Moment"/>s, labelled at whole years, months, days or hours.</summary>
internal sealed class CalendarAxis : LinearAxis
{
    private const double LabelWidth = 70;
    private const double Hour = 3600;
    private const double Day = Moment.SecondsPerDay;
    private const double Month = 30.4375 * Day;

    private static readonly double[] FixedSteps =
    [
        1,
        10,
        60,
        300,
        900,
        1800,
        Hour,
        3 * Hour,
        6 * Hour,
        12 * Hour,
        Day,
        2 * Day,
        4 * Day,
        7 * Day,
        14 * Day,
    ];
    private static readonly int[] MonthSteps = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 6000, 24_000];

    private double Shortest => (Maximum - Minimum) / Math.Max(2, (ScreenMax.X - ScreenMin.X) / LabelWidth);

    public override void GetTickValues(
        out IList<double> majorLabelValues,
        out IList<double> majorTickValues,
        out IList<double> minorTickValues
    )
    {
        double seconds = Array.Find(FixedSteps, step => step >= Shortest);
        majorTickValues = seconds > 0 ? TicksEvery(seconds) : MonthTicks();
        majorLabelValues = majorTickValues;
        minorTickValues = [];
    }

    protected override string FormatValueOverride(double x)
    {
        string pattern = Shortest switch
        {
            <= 10 => "HH:mm:ss",
            <= 12 * Hour => x % Day == 0 ? "d MMM" : "HH:mm",
            <= 14 * Day => "d MMM",
            <= 6 * Month => "MMM yyyy",
            _ => "yyyy",
        };
        return DateOf(x).ToString(pattern, CultureInfo.InvariantCulture);
    }

    private List<double> TicksEvery(double seconds)
    {
        List<double> ticks = [];
        for (double tick = Math.Ceiling(Minimum / seconds) * seconds; tick <= Maximum; tick += seconds)
        {
            ticks.Add(tick);
        }

        return ticks;
    }

    private List<double> MonthTicks()
    {
        // Months are counted from January of the year 0.
        int stride = MonthSteps.FirstOrDefault(step => step * Month >= Shortest, MonthSteps[^1]);
        int first = DateOf(Minimum).Year * 12 / stride * stride;
        List<double> ticks = [];
        for (int month = first; month / 12 <= DateOf(Maximum).Year; month += stride)
        {
            ticks.Add(Moment.FromDate(new DateTime(Math.Max(1, month / 12), (month % 12) + 1, 1)).Value);
        }

        return ticks.FindAll(tick => tick >= Minimum && tick <= Maximum);
    }

    private static DateTime DateOf(double seconds) => new Moment(Window.WithinCalendar(seconds), isDate: true).ToDate();
}
