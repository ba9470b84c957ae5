namespace Forewarn;

/// <summary>The span of the contacts that lie between the user's start and end.</summary>
internal sealed record TimeRange(double First, double Last, double? Start, double? End, bool HasDates)
{
    // From 1973 to 2100: days, years and seconds since the start of a study all fall below this.
    private const double EarliestUnixTime = 1e8;
    private const double LatestUnixTime = 4_102_444_800;

    public bool LooksLikeUnixTime => !HasDates && First >= EarliestUnixTime && Last < LatestUnixTime;

    public static TimeRange Of(ContactLog contacts, Moment? start, Moment? end)
    {
        if (contacts.Count == 0)
        {
            throw new ForewarnException(
                $"There are no contacts between two different nodes. Check {Setting.Source}, "
                    + $"{Setting.Target} and {Setting.Exclude}."
            );
        }

        var (first, last) = Extremes(
            contacts.Times,
            start?.Value ?? double.NegativeInfinity,
            end?.Value ?? double.PositiveInfinity
        );
        var range = new TimeRange(first, last, start?.Value, end?.Value, contacts.HasDates);
        TimeRange whole = range;
        if (first > last)
        {
            (first, last) = Extremes(contacts.Times, double.NegativeInfinity, double.PositiveInfinity);
            whole = range with { First = first, Last = last };
        }

        whole.CheckKind(Setting.Start, start);
        whole.CheckKind(Setting.End, end);
        if (range.First > range.Last)
        {
            throw new ForewarnException(
                $"No contact lies between {Setting.Start} and {Setting.End}: "
                    + $"the contacts run from {whole.At(first)} to {whole.At(last)}. Move them to cover that period."
            );
        }

        return range;
    }

    public Moment At(double time) => new(time, HasDates);

    /// <summary>This range as the window needs it: Unix times become dates under a calendar window.</summary>
    public TimeRange For(Window window) =>
        (window.NeedsDates, HasDates) switch
        {
            (true, false) when LooksLikeUnixTime => this with { HasDates = true },
            (true, false) => throw new ForewarnException(
                $"{Setting.Window} {window} needs dates, but the times are plain numbers from {At(First)} to "
                    + $"{At(Last)}. Give {Setting.Window} as a number in the same unit, "
                    + $"such as {WindowChoice.Longest(this, WindowChoice.WantedSnapshots) ?? Window.Parse("1")}."
            ),
            (false, true) => throw new ForewarnException(
                $"{Setting.Window} {window} needs a unit, because the times are dates. For days, "
                    + $"write {Setting.Window} {window}d; other units are y, mo, w, h and min."
            ),
            _ => this,
        };

    private static (double First, double Last) Extremes(ReadOnlySpan<double> times, double start, double end)
    {
        double first = double.PositiveInfinity;
        double last = double.NegativeInfinity;
        foreach (double time in times)
        {
            if (time >= start && time < end)
            {
                first = time < first ? time : first;
                last = time > last ? time : last;
            }
        }

        return (first, last);
    }

    private void CheckKind(Setting setting, Moment? given)
    {
        if (given is Moment moment && moment.IsDate != HasDates && !LooksLikeUnixTime)
        {
            throw new ForewarnException(
                $"{setting} {moment} is a {(moment.IsDate ? "date" : "number")}, "
                    + $"but the contacts' times are {(HasDates ? "dates" : "numbers")}. Write it like {At(Last)}."
            );
        }
    }
}
