namespace Forewarn;

/// <summary>The period of a trace, checked against the records.</summary>
internal sealed class TracePeriod
{
    private readonly TimeRange records;

    /// <summary>Errors call the start <paramref name="fromSetting"/>, as the user typed it.</summary>
    public TracePeriod(ContactLog contacts, TraceOptions options, Setting fromSetting)
    {
        records = TimeRange.Of(contacts, null, null);
        if (records.LooksLikeUnixTime && (options.From?.IsDate == true || options.To?.IsDate == true))
        {
            records = records with { HasDates = true };
        }
        else
        {
            CheckKind(fromSetting, options.From);
            CheckKind(Setting.To, options.To);
        }

        To = records.At(options.To?.Value ?? Math.Max(records.Last, options.From?.Value ?? records.Last));
        From = records.At(options.From?.Value ?? Math.Min(records.First, To.Value));
        bool wholeDay = options is { To.IsDate: true, ToIsExact: false } && To.Value % Moment.SecondsPerDay == 0;
        Last = wholeDay ? Math.BitDecrement(To.Value + Moment.SecondsPerDay) : To.Value;
        if (From.Value > Last)
        {
            throw new ForewarnException(
                $"{fromSetting} {From} is after {Setting.To} {To}. Swap them: "
                    + "the period runs forwards in time, whichever way the chains are traced."
            );
        }
    }

    public Moment From { get; }

    public Moment To { get; }

    /// <summary>The latest time that is included.</summary>
    public double Last { get; }

    /// <summary>From start to end, in days or in the data's own unit.</summary>
    public double Length => Math.Max(0, To.Value - From.Value) / (From.IsDate ? Moment.SecondsPerDay : 1);

    public Moment At(double time) => records.At(time);

    /// <summary>Says so when the records do not cover the period, lest short chains read as good news.</summary>
    public string[] Warnings(bool hasContacts)
    {
        string period = From == To ? $"The period ({From})" : $"The period from {From} to {To}";
        string covered = $"the records, which run from {At(records.First)} to {At(records.Last)}";
        double firstCovered = From.IsDate
            ? Math.Floor(records.First / Moment.SecondsPerDay) * Moment.SecondsPerDay
            : records.First;
        if (From.Value > records.Last || Last < records.First)
        {
            return
            [
                $"{period} lies outside {covered}. Nothing can be traced, "
                    + "which does not mean that there were no contacts.",
            ];
        }

        if (!hasContacts)
        {
            return [$"{period} holds none of {covered}. Nothing can be traced."];
        }

        bool isPartlyOutside = From.Value < firstCovered || To.Value > records.Last;
        return isPartlyOutside ? [$"{period} lies partly outside {covered}, so the chains may be incomplete."] : [];
    }

    private void CheckKind(Setting setting, Moment? given)
    {
        if (given is Moment moment && moment.IsDate != records.HasDates)
        {
            throw new ForewarnException(
                $"{setting} {moment} is not a {(records.HasDates ? "date" : "number")}, "
                    + $"as the contacts' times are. Write it like {At(records.Last)}."
            );
        }
    }
}
