using System.Text.RegularExpressions;

namespace Forewarn.Files;

/// <summary>What the dates of one column say about the order of their day, month and year.</summary>
internal sealed partial class DateOrderEvidence(ColumnValues column)
{
    private const int Months = 12;
    private const int MostYearsOfMonthlyData = 10;

    private readonly TimeFormat? stated = StatedIn(column.Label);
    private readonly HashSet<int> firstNumbers = [];
    private readonly HashSet<int> lastNumbers = [];
    private Extent asYearFirst = new();
    private Extent asDayFirst = new();

    // The first cell that fits only that order, or both with different results.
    private int? dayFirst;
    private int? monthFirst;
    private int? open;
    private int? shortYearFirst;
    private bool yearFirstFitsAll = true;
    private bool openAreDotted = true;

    // Dates that show their order, as a spreadsheet's own date cells do.
    private int evident;
    private bool evidentCouldBeSwapped = true;

    /// <summary>The order that some cell or the header proves, if one does and none contradicts it.</summary>
    public TimeFormat? Proven =>
        (dayFirst, monthFirst, stated) switch
        {
            (not null, null, null or TimeFormat.DayFirst) => TimeFormat.DayFirst,
            (null, not null, null or TimeFormat.MonthFirst) => TimeFormat.MonthFirst,
            (null, null, _) when firstNumbers.Count > 0 => stated,
            _ => null,
        };

    /// <summary>Takes note of a cell, and tells whether it is a date in some order.</summary>
    public bool Add(in DateText date, int cell)
    {
        double asDay = date.Resolve(TimeFormat.DayFirst);
        if (date.IsSelfEvident)
        {
            evident++;
            evidentCouldBeSwapped &= date.LastNumber <= Months;
            return !double.IsNaN(asDay);
        }

        double asMonth = date.Resolve(TimeFormat.MonthFirst);
        double asYear = date.Resolve(TimeFormat.YearFirst);
        if (date.IsUnbroken || (double.IsNaN(asDay) && double.IsNaN(asMonth)))
        {
            return !double.IsNaN(asYear);
        }

        if (double.IsNaN(asMonth))
        {
            dayFirst ??= cell;
        }
        else if (double.IsNaN(asDay))
        {
            monthFirst ??= cell;
        }
        else if (asDay != asMonth)
        {
            open ??= cell;
            openAreDotted &= date.IsDotted;
        }

        shortYearFirst ??= cell;
        yearFirstFitsAll &= !double.IsNaN(asYear);
        firstNumbers.Add(date.FirstNumber);
        lastNumbers.Add(date.LastNumber);
        asYearFirst.Add(asYear);
        asDayFirst.Add(asDay);
        return true;
    }

    /// <param name="ofOtherFiles">What the files that are read with this one prove.</param>
    /// <exception cref="ForewarnException">The order is open, or the cells contradict each other.</exception>
    public TimeFormat Order(TimeFormat? ofOtherFiles)
    {
        if (stated is null && shortYearFirst is int shortYear && yearFirstFitsAll && MayStartWithYear())
        {
            string text = $"{column.Place(shortYear)} could start or end with its year.";
            throw ValueQuestions.DateFormat(text, "ymd", "dmy", "mdy");
        }

        if (dayFirst is int day && monthFirst is int month)
        {
            throw AskOrder(
                $"{column.Place(day)} has the day first, but {column.Place(month)} has the month first. "
                    + "Correct the column if you can."
            );
        }

        if (Proven is TimeFormat proven)
        {
            RefuseSwappedCells();
            return proven;
        }

        if ((dayFirst ?? monthFirst) is int contrary)
        {
            throw AskOrder($"{column.Place(contrary)} is not in the order that the header states.");
        }

        if (open is null)
        {
            return firstNumbers.Count > 0 ? TimeFormat.DayFirst : TimeFormat.YearFirst;
        }

        if (ofOtherFiles is null && !openAreDotted)
        {
            throw AskOrder(
                $"{column.Place(open.Value)} could be day-first or month-first, and no other row settles it."
            );
        }

        return ofOtherFiles ?? TimeFormat.DayFirst;
    }

    /// <summary>The order in a header such as "Sampled (dd/mm/yyyy)" or "Datum TT.MM.JJJJ".</summary>
    private static TimeFormat? StatedIn(string header)
    {
        Match match = StatedOrder().Match(header);
        if (!match.Success)
        {
            return null;
        }

        return match.Groups["monthFirst"].Success ? TimeFormat.MonthFirst : TimeFormat.DayFirst;
    }

    [GeneratedRegex(
        @"(?<![a-z])(?:(?<monthFirst>mm?[-/._ ]?(?:dd?|jj|tt|gg))|(?:dd?|jj|tt|gg)[-/._ ]?mm?)[-/._ ]?(?:yy|aa|jj|rr|åå)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex StatedOrder();

    private static ForewarnException AskOrder(string text) => ValueQuestions.DateFormat(text, "dmy", "mdy");

    private bool MayStartWithYear()
    {
        // Days take more values than years do, and the wrong order scatters the dates over decades.
        bool lastLooksLikeDay = firstNumbers.Count < lastNumbers.Count || asYearFirst.Span < asDayFirst.Span;

        // Monthly totals are dated on the first or last day, which would put them all in 2001 or around 2030.
        bool mayBeMonthly =
            lastNumbers.All(number => number is 1 or (>= 28 and <= 31))
            && firstNumbers.Max() - firstNumbers.Min() <= MostYearsOfMonthlyData;
        return lastLooksLikeDay || mayBeMonthly;
    }

    // In another locale Excel converts 05/01/2020 the wrong way round, and leaves 25/01/2020 as text.
    private void RefuseSwappedCells()
    {
        bool isOnlyLateDays = open is null && (dayFirst ?? monthFirst) is not null;
        if (column.Table.Delimiter is null && isOnlyLateDays && evident > 0 && evidentCouldBeSwapped)
        {
            throw AskOrder(
                $"{column.Place(dayFirst ?? monthFirst!.Value)} is text among date cells that all fall on the first "
                    + "twelve days of a month, so a spreadsheet has probably swapped their days and months. "
                    + "Use the original export. If the date cells are right, say how the text is written."
            );
        }
    }
}
