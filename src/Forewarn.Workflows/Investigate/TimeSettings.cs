namespace Forewarn.Workflows;

/// <summary>
/// Reads typed times and lengths, which must be of the same kind as the outbreak's: dates, or numbers.
/// </summary>
internal sealed class TimeSettings(WorkflowRun run, ContactInput input, bool hasDates)
{
    public const int UsualLookbackDays = 28;

    /// <summary>In seconds, or in the data's own unit, which by default is taken to be a day.</summary>
    public double Length(Setting setting, Window? typed, int usualDays)
    {
        Window length = typed ?? Window.Parse(Invariant($"{usualDays}{(hasDates ? "d" : "")}"));
        if (length.NeedsDates && !hasDates)
        {
            throw new ForewarnException(
                $"{setting} {length} needs dates, but the times are plain numbers. Give it as a number in their unit."
            );
        }

        if (!length.NeedsDates && hasDates)
        {
            throw new ForewarnException(
                $"{setting} {length} needs a unit, because the times are dates. For days, write {setting} {length}d."
            );
        }

        if (typed is null && !hasDates)
        {
            run.Tell($"Times are plain numbers, so {setting} is {length} in their unit.");
        }

        run.Record(setting, length.ToString());
        return length.TypicalLength;
    }

    public double? LengthIfGiven(Setting setting, Window? typed) => typed is null ? null : Length(setting, typed, 0);

    public Moment? Time(Setting setting, string? typed)
    {
        run.Record(setting, typed);
        Moment? time = input.ReadTime(setting, typed);
        if (time is Moment moment && moment.IsDate != hasDates)
        {
            throw new ForewarnException(
                $"{setting} {moment} is not a {(hasDates ? "date" : "number")}, as the other times are. Write "
                    + "it as they are."
            );
        }

        return time;
    }
}
