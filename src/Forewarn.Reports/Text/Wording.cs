using System.Globalization;

namespace Forewarn.Reports;

/// <summary>Numbers, dates and lists as the reports spell them, in every locale.</summary>
internal static class Wording
{
    private const int MostNamed = 3;

    public static string Count(double count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Decimal(double value) => value.ToString("#,0.00", CultureInfo.InvariantCulture);

    public static string Percent(double share) => share is > 0 and < 0.005 ? "<1%" : Invariant($"{100 * share:0}%");

    /// <summary>A forecast chance, which rounding must not turn into a certainty.</summary>
    public static string Chance(double chance) =>
        chance >= 0.995 ? ">99%"
        : chance < 0.005 ? "<1%"
        : Percent(chance);

    /// <summary>"3 Mar 2024", with the time of day unless it is midnight; or the number.</summary>
    public static string Short(Moment moment) =>
        moment.IsDate
            ? moment
                .ToDate()
                .ToString(
                    moment.Value % Moment.SecondsPerDay == 0 ? "d MMM yyyy"
                        : moment.Value % 60 == 0 ? "d MMM yyyy HH:mm"
                        : "d MMM yyyy HH:mm:ss",
                    CultureInfo.InvariantCulture
                )
            : moment.ToString();

    /// <summary>A period whose <paramref name="end"/> is exclusive. Whole days are given by their first and last, as people say them.</summary>
    public static string Period(Moment start, Moment end)
    {
        if (!start.IsDate || start.Value % Moment.SecondsPerDay != 0 || end.Value % Moment.SecondsPerDay != 0)
        {
            return $"{(start.IsDate ? "" : "time ")}{Short(start)} up to {Short(end)}";
        }

        var last = new Moment(end.Value - Moment.SecondsPerDay, isDate: true);
        return last == start ? Short(start) : $"{Short(start)} to {Short(last)}";
    }

    /// <summary>A period with both ends included.</summary>
    public static string Span(Moment first, Moment last) =>
        $"{(first.IsDate ? "" : "time ")}{Short(first)}{(first == last ? "" : $" to {Short(last)}")}";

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
    public static string Nodes(IReadOnlyList<string> ids) =>
        (
            ids[0].All(char.IsAsciiDigit)
                ? ids.Count > 1
                    ? "nodes "
                    : "node "
                : ""
        ) + Names(ids);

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
    public static string Spread(OutbreakOptions options) =>
        options.IsStochastic
            ? Invariant(
                $"spreads for {Words.Count(options.Steps, "step")}, crossing a link with a chance of {100 * options.Transmission:0.##}% at each"
            )
            : $"crosses every link for {Words.Count(options.Steps, "step")}";
}
