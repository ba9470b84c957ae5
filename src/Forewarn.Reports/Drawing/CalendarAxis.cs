using System.Globalization;
using OxyPlot.Axes;

namespace Forewarn.Reports;

/// <summary>An axis over the values of dated <see cref="Moment"/>s, labelled at whole years, months, days or hours.</summary>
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
        var ticks = new List<double>();
        if (Array.Find(FixedSteps, step => step >= Shortest) is > 0 and double seconds)
        {
            for (double tick = Math.Ceiling(Minimum / seconds) * seconds; tick <= Maximum; tick += seconds)
            {
                ticks.Add(tick);
            }
        }
        else
        {
            int months = MonthSteps.FirstOrDefault(step => step * Month >= Shortest, MonthSteps[^1]);
            for (
                int month = DateOf(Minimum).Year * 12 / months * months;
                month / 12 <= DateOf(Maximum).Year;
                month += months
            )
            {
                ticks.Add(Moment.FromDate(new DateTime(Math.Max(1, month / 12), (month % 12) + 1, 1)).Value);
            }

            ticks.RemoveAll(tick => tick < Minimum || tick > Maximum);
        }

        (majorLabelValues, majorTickValues, minorTickValues) = (ticks, ticks, []);
    }

    protected override string FormatValueOverride(double x) =>
        DateOf(x)
            .ToString(
                Shortest switch
                {
                    <= 10 => "HH:mm:ss",
                    <= 12 * Hour => x % Day == 0 ? "d MMM" : "HH:mm",
                    <= 14 * Day => "d MMM",
                    <= 6 * Month => "MMM yyyy",
                    _ => "yyyy",
                },
                CultureInfo.InvariantCulture
            );

    private static DateTime DateOf(double seconds) => new Moment(Window.WithinCalendar(seconds), isDate: true).ToDate();
}
