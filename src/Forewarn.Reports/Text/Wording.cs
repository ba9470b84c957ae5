using System.Globalization;

namespace Forewarn.Reports;

/// <summary>Numbers, dates and lists as the reports spell them, in every locale.</summary>
internal static class Wording
{
    private const int MostNamed = 3;
    private const string DayPattern = "d MMM yyyy";

    public static string Count(double count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Decimal(double value) => value.ToString("#,0.00", CultureInfo.InvariantCulture);

    public static string Percent(double share) => share is > 0 and < 0.005 ? "<1%" : Invariant($"{100 * share:0}%");

    /// <summary>A forecast chance, which rounding must not turn into a certainty.</summary>
    public static string Chance(double chance) =>
        chance switch
        {
            >= 0.995 => ">99%",
            < 0.005 => "<1%",
            _ => Percent(chance),
        };

    /// <summary>"3 Mar 2024", with the time of day unless it is midnight; or the number.</summary>
    public static string Short(Moment moment)
    {
        if (!moment.IsDate)
        {
            return moment.ToString();
        }

        string clock = moment.Value % 60 == 0 ? " HH:mm" : " HH:mm:ss";
        return moment
            .ToDate()
            .ToString(IsMidnight(moment) ? DayPattern : DayPattern + clock, CultureInfo.InvariantCulture);
    }

    /// <summary>A period without its end. Whole days are given by their first and last, as people say them.</summary>
    public static string Period(Moment start, Moment end)
    {
        if (!start.IsDate || !IsMidnight(start) || !IsMidnight(end))
        {
            return $"{Opening(start)} up to {Short(end)}";
        }

        return Span(start, new Moment(end.Value - Moment.SecondsPerDay, isDate: true));
    }

    /// <summary>A period with both ends included.</summary>
    public static string Span(Moment first, Moment last) =>
        first == last ? Opening(first) : $"{Opening(first)} to {Short(last)}";

    public static string Period(Snapshot snapshot) => Period(snapshot.Start, snapshot.End);

    public static string Period(History history) => Period(history.Snapshots[0].Start, history.Latest.End);

    /// <summary>"A", "A and B", or "A, B, C and 4 more".</summary>
    public static string Names(IReadOnlyList<string> names) =>
        names.Count switch
        {
            <= 1 => string.Concat(names),
            <= MostNamed => $"{string.Join(", ", names.SkipLast(1))} and {names[^1]}",
            _ => $"{string.Join(", ", names.Take(MostNamed))} and {Count(names.Count - MostNamed)} more",
        };

    /// <summary>Ids in a title, where bare numbers would read as amounts: "node 2".</summary>
    public static string Nodes(IReadOnlyList<string> ids)
    {
        string noun = ids.Count > 1 ? "nodes" : "node";
        return ids[0].All(char.IsAsciiDigit) ? $"{noun} {Names(ids)}" : Names(ids);
    }

    /// <summary>The sentences that are not null or empty, as one paragraph.</summary>
    public static string Sentences(params string?[] sentences) =>
        string.Join(' ', sentences.Where(sentence => !string.IsNullOrEmpty(sentence)));

    /// <summary>The text, or its start and an ellipsis when it is too long.</summary>
    public static string Cut(string text, int longest)
    {
        if (text.Length <= longest)
        {
            return text;
        }

        bool wouldSplitLetter = char.IsHighSurrogate(text[longest - 1]);
        return text[..(wouldSplitLetter ? longest - 1 : longest)] + "…";
    }

    public static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>How simulated outbreaks spread, to follow "an outbreak that".</summary>
    public static string Spread(OutbreakOptions options)
    {
        string steps = Words.Count(options.Steps, "step");
        string chance = Invariant($"{100 * options.Transmission:0.##}%");
        return options.IsStochastic
            ? $"spreads for {steps}, crossing a link with a chance of {chance} at each"
            : $"crosses every link for {steps}";
    }

    private static bool IsMidnight(Moment moment) => moment.Value % Moment.SecondsPerDay == 0;

    /// <summary>The start of a period, where a bare number would not read as a time.</summary>
    private static string Opening(Moment start) => start.IsDate ? Short(start) : $"time {Short(start)}";
}
