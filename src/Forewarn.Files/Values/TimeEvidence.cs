using System.Runtime.CompilerServices;

namespace Forewarn.Files;

/// <summary>What all the cells of one time column say about its format.</summary>
internal sealed class TimeEvidence
{
    private readonly HashSet<int> firstParts = [];
    private readonly HashSet<int> lastParts = [];
    private readonly int dates;
    private readonly int numbers;
    private int compactYearFirst;
    private int compactYearLast;

    // The first spelling that fits only that order, or both with different results.
    private int dayFirst = -1;
    private int monthFirst = -1;
    private int open = -1;
    private int shortYearFirst = -1;
    private int evident;
    private bool evidentCouldBeSwapped = true;
    private bool yearFirstFits = true;
    private bool openAreDotted = true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TimeEvidence(ColumnValues column)
    {
        Column = column;
        Span<char> room = stackalloc char[64];
        for (int i = 0; i < column.Cells.Count; i++)
        {
            ReadOnlySpan<char> text = column.Text(i, room);
            bool isDate = DateText.TryParse(text, out DateText date);
            if (isDate && !date.IsCompact && Note(date, i))
            {
                dates++;
            }
            else if ((NumberText.Parse(text, '.') ?? NumberText.Parse(text, ',')) is double number)
            {
                numbers++;
                AreYearsAndMonths &= TimeFormats.IsYearAndMonth(number);
                (Least, Most) = (Math.Min(Least, number), Math.Max(Most, number));
                NoteCompact(isDate && date.IsCompact ? date : null, i);
            }
        }
    }

    public ColumnValues Column { get; }

    public double Least { get; } = double.PositiveInfinity;

    public double Most { get; } = double.NegativeInfinity;

    public bool AreYearsAndMonths { get; } = true;

    public (int Least, int Most) Offsets { get; private set; } = (int.MaxValue, int.MinValue);

    public bool HasNoDates => dates == 0;

    public bool HoldsNumbers => numbers > dates && 2 * Math.Max(compactYearFirst, compactYearLast) <= numbers;

    /// <summary>The order that some cell proves, if one does.</summary>
    public TimeFormat? Proven =>
        (dayFirst >= 0, monthFirst >= 0) switch
        {
            (true, false) => TimeFormat.DayFirst,
            (false, true) => TimeFormat.MonthFirst,
            _ => null,
        };

    /// <summary>The order of a column of dates. <paramref name="ofOtherFiles"/> is what the files read with it prove.</summary>
    public TimeFormat Order(TimeFormat? ofOtherFiles)
    {
        string choose = $"{Setting.DateFormat} dmy (day first) or {Setting.DateFormat} mdy (month first)";
        if (numbers > dates && compactYearLast > compactYearFirst)
        {
            throw new ForewarnException(
                $"{Column.Place(open)} looks like a date with the year last. Say so with {choose}, or use {Setting.DateFormat} number."
            );
        }

        // Days take more values than years do, so 19/03/28 and 20/11/05 may well start with the year.
        if (shortYearFirst >= 0 && yearFirstFits && firstParts.Count < lastParts.Count)
        {
            throw new ForewarnException(
                $"{Column.Place(shortYearFirst)} could start or end with its year. Say which with {Setting.DateFormat} ymd, dmy or mdy."
            );
        }

        if (dayFirst >= 0 && monthFirst >= 0)
        {
            throw new ForewarnException(
                $"{Column.Place(dayFirst)} has the day first, but {Column.Place(monthFirst)} has the month first. Correct the column, or choose with {choose}."
            );
        }

        // In another locale Excel converts 05/01/2020 the wrong way round, and leaves 25/01/2020 as text.
        if (Column.Table.Delimiter is null && Proven is not null && open < 0 && evident >= 3 && evidentCouldBeSwapped)
        {
            throw new ForewarnException(
                $"{Column.Place(Math.Max(dayFirst, monthFirst))} is text among date cells that all fall on the first twelve days of a month, so a spreadsheet has probably swapped their days and months. "
                    + $"Use the original export; if the dates are right, confirm with {choose}."
            );
        }

        return Proven
            ?? (
                open < 0 || numbers > dates
                    ? (firstParts.Count > 0 ? TimeFormat.DayFirst : TimeFormat.YearFirst)
                    : ofOtherFiles
                        ?? (
                            openAreDotted
                                ? TimeFormat.DayFirst
                                : throw new ForewarnException(
                                    $"{Column.Place(open)} could be day-first or month-first, and no other row settles it. Choose with {choose}."
                                )
                                {
                                    Questions =
                                    [
                                        new InputQuestion(
                                            $"{Column.Place(open)} could be day-first or month-first.",
                                            Setting.DateFormat,
                                            [new("dmy", "Day first"), new("mdy", "Month first")]
                                        ),
                                    ],
                                }
                        )
            );
    }

    private void NoteCompact(DateText? compact, int spelling)
    {
        if (compact is not DateText date)
        {
            return;
        }

        compactYearFirst += double.IsNaN(date.PlausibleCompact(TimeFormat.YearFirst)) ? 0 : 1;
        if (
            !double.IsNaN(
                double.MaxNumber(
                    date.PlausibleCompact(TimeFormat.DayFirst),
                    date.PlausibleCompact(TimeFormat.MonthFirst)
                )
            )
        )
        {
            compactYearLast++;
            open = open < 0 ? spelling : open;
        }
    }

    /// <summary>Whether the text is a date in some order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Note(in DateText date, int spelling)
    {
        if (date.Offset is int offset)
        {
            Offsets = (Math.Min(Offsets.Least, offset), Math.Max(Offsets.Most, offset));
        }

        double asDay = date.Resolve(TimeFormat.DayFirst);
        if (date.IsSelfEvident)
        {
            evident++;
            evidentCouldBeSwapped &= date.Ends.Last <= 12;
            return !double.IsNaN(asDay);
        }

        double asMonth = date.Resolve(TimeFormat.MonthFirst);
        bool fitsDay = !double.IsNaN(asDay),
            fitsMonth = !double.IsNaN(asMonth),
            fitsYear = !double.IsNaN(date.Resolve(TimeFormat.YearFirst));
        if (date.IsUnbroken || !(fitsDay || fitsMonth))
        {
            return fitsYear;
        }

        dayFirst = dayFirst < 0 && !fitsMonth ? spelling : dayFirst;
        monthFirst = monthFirst < 0 && !fitsDay ? spelling : monthFirst;
        shortYearFirst = shortYearFirst < 0 && fitsYear ? spelling : shortYearFirst;
        yearFirstFits &= fitsYear;
        firstParts.Add(date.Ends.First);
        lastParts.Add(date.Ends.Last);
        if (fitsDay && fitsMonth && asDay != asMonth)
        {
            open = open < 0 ? spelling : open;
            openAreDotted &= date.IsDotted;
        }

        return true;
    }
}
