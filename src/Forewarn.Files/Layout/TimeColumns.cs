namespace Forewarn.Files;

/// <summary>Finds the column or columns that hold the time of a contact.</summary>
internal static class TimeColumns
{
    private const int Months = 12;
    private const int MostDays = 31;
    private const int MostWeeks = 53;
    private const int LongestDuration = 3_600;

    private static readonly string[] ClockWords = ColumnNames.List("time clock hour heure hora ora uhrzeit zeit tijd");
    private static readonly string[] UnitWords = ColumnNames.List("min mins minutes hours hrs secs seconds");
    private static readonly string[] EndWords = ColumnNames.List(
        "end enddate endtime until till stop finish fin fine ende bis hasta"
    );

    // What a name may say beside "date" and still mean the date of the contact.
    private static readonly string[] ContactWords = ColumnNames.List(
        "date datetime time timestamp datum fecha of de start move moved movement movimiento mov contact transfer "
            + "transport shipment sale event visit departure arrival"
    );

    private static readonly string[] LeavingWords = ColumnNames.List(
        "to out off left exit departure departed discharge discharged"
    );

    public static void Choose(ColumnChooser chooser)
    {
        List<InputColumn> free = chooser.Free;
        List<InputColumn> dated = free.FindAll(column => column.HoldsDates);
        List<InputColumn> named = free.FindAll(column => ColumnNames.RoleOf(column.Name) == Role.Time);
        if (dated.TrueForAll(IsOtherTime) && PartsOfDate(free, named) is [_, _, ..] parts)
        {
            parts.ForEach(part => chooser.Take(Setting.Time, part));
            return;
        }

        List<InputColumn> candidates = Candidates(named.FindAll(column => !IsOtherTime(column)), dated);
        List<InputColumn> others = named.Union(dated).Where(IsOtherTime).ToList();
        bool isOnlyGuess = candidates.TrueForAll(column => !named.Contains(column)) && others.Exists(named.Contains);
        if (others.Count > 0 && (candidates.Count == 0 || isOnlyGuess))
        {
            string text =
                $"In '{chooser.TableName}', {others[0].Label} seems to be a length of time or the date of something "
                + "else, and not the time of the contact.";
            chooser.Ask(Setting.Time, text, [.. candidates.Union(others).Union(free)], mayBeNone: true);
        }
        else if (
            chooser.Choose(Setting.Time, "the time", candidates) is InputColumn time
            && ClockBeside(time, chooser) is InputColumn clock
        )
        {
            chooser.Take(Setting.Time, clock);
        }
    }

    /// <summary>The columns of a role in the order in which they are joined, or null if there are none.</summary>
    public static Field? FieldOf(ColumnChooser chooser, Setting role)
    {
        List<InputColumn> parts = chooser.With(role);
        if (parts.Count < 2)
        {
            return parts.Count == 0 ? null : Field.Of(parts);
        }

        if (parts.Count == 2 && parts.Exists(part => part.HoldsDates))
        {
            return Field.Of(parts.OrderByDescending(part => part.HoldsDates), Joining.DateAndClock);
        }

        bool isYearAndOther =
            parts.Count == 2 && parts.Exists(HoldsYears) && !parts.Exists(p => p.Says(ColumnNames.DayWords));
        if (
            parts.Count > 3
            || (parts.Count == 2 && !isYearAndOther && parts[0].Values.Count > 0)
            || parts.Exists(IsQuarter)
        )
        {
            throw new ForewarnException(
                $"In '{chooser.TableName}', {string.Join(" + ", parts.Select(part => part.Label))} make no time. "
                    + $"{role} joins a date and a time of day, a year and a week, or a year, a month and perhaps a day."
            );
        }

        // Unnamed parts stay as typed, and are then judged like any date with hyphens.
        bool isSorted = parts.Count == 2 || parts.Exists(part => part.Says(ColumnNames.MonthWords));
        IEnumerable<InputColumn> sorted = parts
            .OrderByDescending(part => part.Says(ColumnNames.YearWords) || HoldsYears(part))
            .ThenBy(part => !part.Says(ColumnNames.MonthWords) && !part.Says(ColumnNames.WeekWords));
        return Field.Of(isSorted ? sorted : parts, Joining.DateParts);
    }

    public static bool IsEnd(InputColumn column) => column.Says(EndWords) && (column.HoldsDates || column.HoldsNumbers);

    public static bool IsEndOfStay(InputColumn column) =>
        column.HoldsDates && (column.Says(EndWords) || column.Says(LeavingWords));

    public static bool HoldsYears(InputColumn column) =>
        HoldsWholeNumbers(column, 1900, 2100) || (column.Says(ColumnNames.YearWords) && HoldsShortYears(column));

    public static bool HoldsClocks(InputColumn column) => !IsOtherTime(column) && column.Mostly(Clock.IsClock);

    /// <summary>Whether a column may hold times of day as numbers, such as 830. They could be durations too.</summary>
    public static bool MayHoldClocks(InputColumn column) =>
        HoldsClocks(column) || (ClockWords.Contains(column.Key) && HoldsWholeNumbers(column, 0, 2359));

    public static bool HoldsDaysOnly(InputColumn column) =>
        column.HoldsDates
        && column.Values.TrueForAll(cell =>
            !DateText.TryParse(cell, out DateText date)
            || !(date.Resolve(TimeFormat.DayFirst) % Moment.SecondsPerDay > 0)
        );

    public static bool IsPartOfYear(InputColumn column) => IsMonth(column) || IsWeek(column);

    public static bool IsQuarter(InputColumn column) => column.Says(["quarter", "qtr", "trimestre", "quartal"]);

    // Years of a study are counted from 1, and are no dates.
    private static bool HoldsShortYears(InputColumn column) => HoldsWholeNumbers(column, 10, 99);

    private static bool IsMonth(InputColumn column) =>
        column.Says(ColumnNames.MonthWords)
        && (HoldsWholeNumbers(column, 1, Months) || column.Mostly(cell => MonthNames.Find(cell) > 0));

    private static bool IsWeek(InputColumn column) =>
        column.Says(ColumnNames.WeekWords)
        && !column.Says(ColumnNames.DayWords)
        && HoldsWholeNumbers(column, 0, MostWeeks);

    private static bool HoldsWholeNumbers(InputColumn column, int least, int most) =>
        column.Values.Count > 0
        && column.Values.TrueForAll(cell =>
            NumberText.Parse(cell, '.') is double n && double.IsInteger(n) && n >= least && n <= most
        );

    /// <summary>Whether a column is a date of birth, a duration or the like.</summary>
    private static bool IsOtherTime(InputColumn column)
    {
        if (ColumnNames.SaysOtherTime(column.Name))
        {
            // A travel date is the time of a contact, but a travel time is not.
            return !(column.HoldsDates && column.Says(["travel", "journey", "transit"]));
        }

        // Minutes since the start of a study come in order, and the lengths of contacts do not.
        if (!column.Says(UnitWords) || !column.HoldsNumbers || column.HoldsDates)
        {
            return false;
        }

        double?[] numbers = [.. column.Values.Select(cell => NumberText.ParseEither(cell))];
        bool isUnsorted = numbers.Zip(numbers.Skip(1)).Any(pair => pair.Second < pair.First);
        return (isUnsorted || column.Words.Contains("contact")) && numbers.Max() <= LongestDuration;
    }

    /// <summary>
    /// A year with a week, or with a month and perhaps a day, unless another column is named as a time.
    /// </summary>
    private static List<InputColumn> PartsOfDate(List<InputColumn> free, List<InputColumn> named)
    {
        List<InputColumn> usable = free.FindAll(column => !IsOtherTime(column));
        List<InputColumn> years = usable.FindAll(column => column.Says(ColumnNames.YearWords) && HoldsYears(column));
        List<InputColumn> inYear = usable.FindAll(IsPartOfYear);
        if (years.Count != 1 || inYear.Count != 1)
        {
            return [];
        }

        List<InputColumn> parts = [years[0], inYear[0]];
        if (IsMonth(inYear[0]))
        {
            parts.AddRange(
                usable.Where(c => ColumnNames.DayWords.Contains(c.Key) && HoldsWholeNumbers(c, 1, MostDays))
            );
        }

        return named.TrueForAll(column => parts.Contains(column) || IsOtherTime(column)) ? parts : [];
    }

    private static List<InputColumn> Candidates(List<InputColumn> named, List<InputColumn> allDated)
    {
        List<InputColumn> dated = allDated.FindAll(column => !IsOtherTime(column));
        if (named is [InputColumn only])
        {
            if (HoldsClocks(only) && dated.Count > 0)
            {
                return dated;
            }

            // Other dates are rivals to a mere year or weekday, and to a date whose name may be of something else.
            bool isOfContact =
                only.Key == "t" || only.Words.All(ContactWords.Contains) || (only.HoldsDates && only.Words.Length == 1);
            return isOfContact
                ? named
                : [.. named.Union(only.HoldsDates ? dated.Where(other => !IsEnd(other)) : allDated)];
        }

        // Beside one column of dates, a year or a time of day is not a second candidate.
        List<InputColumn> dates = named.FindAll(column => column.HoldsDates || ColumnNames.SaysDate(column.Name));
        if (dates is [{ HoldsDates: true }])
        {
            return dates;
        }

        return named.Count == 0 ? dated : named;
    }

    private static InputColumn? ClockBeside(InputColumn date, ColumnChooser chooser)
    {
        // The words that are left have to agree, so that departure_date is not given arrival_time.
        bool Belongs(InputColumn clock) =>
            clock.Says(ClockWords) && clock.Words.Except(ClockWords).Except(["of", "day"]).All(date.Words.Contains);
        List<InputColumn> clocks = chooser.Free.FindAll(column => Belongs(column) && HoldsClocks(column));
        return clocks is [InputColumn only] && HoldsDaysOnly(date) ? only : null;
    }
}
