namespace Forewarn.Files;

/// <summary>One date that a list gives.</summary>
/// <param name="Row">Its row.</param>
/// <param name="Column">Its column.</param>
/// <param name="Time">Its seconds since 1970.</param>
internal sealed record DatedCell(ListRow Row, InputColumn Column, double Time);

/// <summary>Stops at a date that is probably a slip. One such date would move today, or the outbreak's start.</summary>
internal sealed class StrayDates(DatedList list, ListTimes times)
{
    private const double Day = Moment.SecondsPerDay;
    private const double Year = 365.25 * Day;

    // A stray lies beyond a gap of half a year, which is several times the usual one.
    private const double LeastGap = Year / 2;
    private const int UsualGaps = 3;

    // More rows than these beyond a gap are another wave, unless the gap is of years.
    private const int FewRows = 2;
    private const double FewShare = 0.1;
    private const double LongestGap = 5 * Year;

    // A wrong year leaves the day and month within this of the other dates.
    private const double Season = 45 * Day;
    private const double AlwaysFar = 2 * Year;

    private readonly double[] trusted =
    [
        .. list.Context.Given.TrustedDates.Select(typed =>
            TimeColumnReader.ReadTyped(Setting.TrustDate, typed, times.Format).Value
        ),
    ];

    /// <summary>The dates in some columns. Numbers have no year to get wrong, and so give none.</summary>
    public List<DatedCell> Cells(IEnumerable<ListRow> rows, params InputColumn?[] columns) =>
        [
            .. from row in times.AreDates ? rows : []
            from column in columns.OfType<InputColumn>()
            let time = times.Of(row[column])
            where time is not null
            select new DatedCell(row, column, time.Value.Value),
        ];

    /// <summary>Refuses a date more than some days after the machine's clock.</summary>
    public void RefuseFuture(List<DatedCell> cells, int daysAllowed)
    {
        double limit = Moment.FromDate(DateTime.Today.AddDays(daysAllowed + 1)).Value;
        DatedCell? latest = cells.MaxBy(cell => cell.Time);
        bool isAskedFor = latest?.Time < list.Context.Today?.Value + Day;
        if (latest?.Time >= limit && !isAskedFor && !list.Context.IsSetInFuture())
        {
            Refuse(latest, isLate: true, "is in the future");
        }
    }

    /// <summary>Refuses the few dates that lie far from the rest.</summary>
    /// <param name="cells">The dates.</param>
    /// <param name="isRoutine">Whether a row may well be from an earlier year, as a negative may.</param>
    public void RefuseFar(List<DatedCell> cells, Predicate<ListRow> isRoutine)
    {
        // A row's dates may all share the slip, so rows are counted, and each date of a case counts as one.
        (double Time, long Row)[] all =
        [
            .. cells
                .Select(cell => (cell.Time, cell.Row.Text.Line))
                .Concat(list.Context.CaseDates.Select((date, i) => (date.Value, -1L - i)))
                .Order(),
        ];
        if (cells.Count == 0)
        {
            return;
        }

        var (first, last) = Bulk(all);
        string others = $"the other dates, which run from {new Moment(first, true)} to {new Moment(last, true)}";
        if (cells.Where(cell => cell.Time > last).MaxBy(cell => cell.Time) is DatedCell late)
        {
            Refuse(late, isLate: true, $"is far after {others}");
        }

        if (cells.Where(cell => cell.Time < first).MinBy(cell => (isRoutine(cell.Row), cell.Time)) is DatedCell early)
        {
            Refuse(early, isLate: false, $"is far before {others}", mayStand: isRoutine(early.Row));
        }
    }

    /// <summary>The first and last of the dates that belong together, found outwards from the middle one.</summary>
    private static (double First, double Last) Bulk((double Time, long Row)[] all)
    {
        double[] days = [.. all.Select(one => one.Time).Distinct()];
        double[] gaps = [.. days.Skip(1).Zip(days, (next, day) => next - day).Order()];
        double usualGap = gaps.Length > 1 ? gaps[(gaps.Length - 2) / 2] : 0;
        double few = Math.Max(FewRows, FewShare * all.DistinctBy(one => one.Row).Count());
        int low = Array.IndexOf(days, all[(all.Length - 1) / 2].Time);
        int high = low;
        bool IsCutOff(double edge, double next)
        {
            double gap = Math.Abs(next - edge);
            if (gap > LongestGap)
            {
                return true;
            }

            if (gap <= Math.Max(LeastGap, UsualGaps * usualGap))
            {
                return false;
            }

            int beyond = all.Where(one => next > edge ? one.Time > edge : one.Time < edge)
                .DistinctBy(one => one.Row)
                .Count();
            double moved = next > edge ? next - Year : next + Year;
            bool fitsInOtherYear = Array.Exists(days, day => Math.Abs(day - moved) <= Season);
            return beyond <= few && (fitsInOtherYear || gap > AlwaysFar - Season);
        }

        while (high + 1 < days.Length && !IsCutOff(days[high], days[high + 1]))
        {
            high++;
        }

        while (low > 0 && !IsCutOff(days[low], days[low - 1]))
        {
            low--;
        }

        return (days[low], days[high]);
    }

    private void Refuse(DatedCell cell, bool isLate, string fault, bool mayStand = false)
    {
        double day = Math.Floor(cell.Time / Day) * Day;
        if (Array.Exists(trusted, time => time >= day && time < day + Day))
        {
            return;
        }

        string text = $"{list.Cell(cell.Row.Text, cell.Column)} {fault}.";
        if (mayStand || (isLate && day > list.Context.Today?.Value))
        {
            list.Warnings.Add($"{text} Check whether it is a slip.");
            return;
        }

        string date = new Moment(day, isDate: true).ToString();
        throw new ForewarnException($"{text} Correct it or, if it is right, give {Setting.TrustDate} {date}.")
        {
            Questions = [new InputQuestion(text, Setting.TrustDate, [new(date, "The date is right")])],
        };
    }
}
