namespace Forewarn.Files;

/// <summary>What all the cells of one time column say about its format.</summary>
internal sealed class TimeEvidence
{
    private const double EarliestUnixSeconds = 1e8;
    private const double LatestUnixSeconds = 4_102_444_800;
    private const double EarliestUnixMilliseconds = 3e11;
    private const int Months = 12;
    private const int MostWeeks = 53;

    // Fewer numbers than this are all six-digit dates by chance too often.
    private const int FewestTellingNumbers = 20;

    private readonly DateOrderEvidence order;
    private Extent numberExtent = new();
    private Extent offsets = new();
    private readonly int dates;
    private int numbers;

    // How many of the numbers could be each of these.
    private int compactYearFirst;
    private int compactYearLast;
    private int sixDigitDates;
    private int yearsWithMonths;
    private int yearsDotMonths;
    private int yearsWithWeeks;
    private int excelDays;
    private int? firstNumber;

    // Cells such as 2021-03, which is a month or a week; those that can only be a week; and those marked as one.
    private int yearsWithNumber;
    private int? firstWeekOnly;
    private int markedWeeks;

    public TimeEvidence(ColumnValues column)
    {
        Column = column;
        order = new DateOrderEvidence(column);
        Span<char> room = stackalloc char[CellText.RoomForValue];
        for (int cell = 0; cell < column.Cells.Count; cell++)
        {
            ReadOnlySpan<char> text = column.Text(cell, room);
            bool isDate = DateText.TryParse(text, out DateText date);
            if (isDate && !date.IsCompact && AddDate(date, cell))
            {
                dates++;
            }
            else if (NumberText.ParseEither(text) is double number)
            {
                AddNumber(number, cell);
                if (isDate && date.IsCompact)
                {
                    AddCompact(date);
                }
            }
            else if (
                DateText.TryParseRange(text, out date, out DateText end)
                && AddDate(date, cell) & AddDate(end, cell)
            )
            {
                dates++;
            }
        }
    }

    public ColumnValues Column { get; }

    /// <summary>The seconds by which the zones that cells name are ahead of UTC.</summary>
    public Extent Offsets => offsets;

    public TimeFormat? Proven => order.Proven;

    public bool HasWrittenDates => dates > 0;

    /// <summary>Whether a spreadsheet has turned some of the dates into its day numbers.</summary>
    public bool MixesExcelDays => dates > 0 && excelDays == numbers && numbers > 0;

    public bool HoldsExcelDays => dates == 0 && excelDays == numbers && numbers > 0;

    public bool HoldsNumbers =>
        numbers > dates && 2 * Math.Max(compactYearFirst, compactYearLast) <= numbers && !MixesExcelDays;

    /// <param name="ofOtherFiles">The order that the files which are read with this one prove.</param>
    /// <param name="options">What the user's lengths of time say about numbers.</param>
    /// <exception cref="ForewarnException">The format is open.</exception>
    public TimeFormat Format(TimeFormat? ofOtherFiles, ReadOptions options)
    {
        if (HoldsNumbers)
        {
            return options.WindowIsNumber ? TimeFormat.Number : NumberFormat(options);
        }

        if (numbers > dates && compactYearLast > compactYearFirst)
        {
            string text = $"{Column.Place(firstNumber!.Value)} looks like a date with the year last.";
            throw ValueQuestions.DateFormat(text, "dmy", "mdy", "number");
        }

        bool areYearsWithNumbers = 2 * yearsWithNumber > dates;
        if (2 * markedWeeks > dates || (areYearsWithNumbers && ColumnNames.SaysWeek(Column.Label)))
        {
            return TimeFormat.Weeks;
        }

        if (areYearsWithNumbers && firstWeekOnly is int week)
        {
            throw ValueQuestions.DateFormat($"{Column.Place(week)} is no month, but could be a week.", "week", "ymd");
        }

        return order.Order(ofOtherFiles);
    }

    private TimeFormat NumberFormat(ReadOptions options)
    {
        // Within one year such numbers are in order and evenly spaced as they are.
        if (yearsWithWeeks == numbers && ColumnNames.SaysWeek(Column.Label))
        {
            return numberExtent.Span > MostWeeks ? TimeFormat.Weeks : TimeFormat.Number;
        }

        if (yearsWithMonths == numbers)
        {
            return numberExtent.Span > Months ? TimeFormat.YearAndMonth : TimeFormat.Number;
        }

        if (numberExtent is { Least: >= EarliestUnixMilliseconds, Most: < 1000 * LatestUnixSeconds })
        {
            return TimeFormat.UnixMilliseconds;
        }

        // Otherwise Unix seconds stay numbers, which a calendar window turns into dates by itself.
        if (options.WantsDates && numberExtent is { Least: >= EarliestUnixSeconds, Most: < LatestUnixSeconds })
        {
            return TimeFormat.UnixSeconds;
        }

        bool isNamedDate = ColumnNames.SaysDate(Column.Label);
        if (yearsDotMonths == numbers && (isNamedDate || ColumnNames.SaysMonth(Column.Label)))
        {
            return TimeFormat.YearAndMonth;
        }

        if (isNamedDate && excelDays == numbers)
        {
            return TimeFormat.ExcelDays;
        }

        if (sixDigitDates == numbers && (isNamedDate || numbers >= FewestTellingNumbers))
        {
            string text = $"{Column.Place(firstNumber!.Value)} looks like a date of six digits.";
            throw ValueQuestions.DateFormat(text, "dmy", "mdy", "ymd", "number");
        }

        return TimeFormat.Number;
    }

    private bool AddDate(in DateText date, int cell)
    {
        offsets.Add(date.Offset ?? double.NaN);
        markedWeeks += date.IsWeek ? 1 : 0;
        bool isDate = order.Add(date, cell);
        if (!date.IsYearAndNumber)
        {
            return isDate;
        }

        bool isWeekOnly = !isDate && !date.IsDotted && !double.IsNaN(date.Resolve(TimeFormat.Weeks));
        if (isWeekOnly)
        {
            firstWeekOnly ??= cell;
        }

        yearsWithNumber += isDate || isWeekOnly ? 1 : 0;
        return isDate || isWeekOnly;
    }

    private void AddNumber(double number, int cell)
    {
        numbers++;
        firstNumber ??= cell;
        numberExtent.Add(number);
        yearsWithMonths += TimeFormats.IsYearAndMonth(number) ? 1 : 0;
        yearsDotMonths += TimeFormats.IsYearDotMonth(number) ? 1 : 0;
        excelDays += TimeFormats.IsRecentExcelDay(number) ? 1 : 0;
    }

    private void AddCompact(in DateText date)
    {
        static int Counted(double time) => double.IsNaN(time) ? 0 : 1;
        if (date.FirstNumber < 1_000_000)
        {
            double yearLast = double.MaxNumber(date.Resolve(TimeFormat.DayFirst), date.Resolve(TimeFormat.MonthFirst));
            sixDigitDates += Counted(double.MaxNumber(yearLast, date.Resolve(TimeFormat.YearFirst)));
            yearsWithWeeks += Counted(date.Resolve(TimeFormat.Weeks));
        }

        compactYearFirst += Counted(date.PlausibleCompact(TimeFormat.YearFirst));
        compactYearLast += Counted(
            double.MaxNumber(date.PlausibleCompact(TimeFormat.DayFirst), date.PlausibleCompact(TimeFormat.MonthFirst))
        );
    }
}
