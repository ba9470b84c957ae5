using System.Text.RegularExpressions;
using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>evidence.csv: every result, cull and date that was used, as it was understood, with where it stands.</summary>
internal static partial class EvidenceTable
{
    public static Table Of(Investigation investigation)
    {
        OutbreakFacts facts = investigation.Facts;
        double usual = investigation.Options.Sensitivity;
        Row[] rows =
        [
            .. facts
                .Results.SelectMany(result => RowsOf(result, usual))
                .Concat(
                    facts.Events.Select(each => new Row(
                        each.Node,
                        each.Kind.ToString().ToLowerInvariant(),
                        each.Date,
                        each.Place
                    ))
                )
                .Concat(facts.Stocked.SelectMany(period => RowsOf(period, investigation.Clock)))
                .OrderBy(row => row.Date.Value)
                .ThenBy(row => row.Node),
        ];
        Match[] places = Array.ConvertAll(rows, row => FileAndLine().Match(row.Place));
        return new Table("evidence", rows.Length)
            .Text("node", row => investigation.Nodes[rows[row].Node])
            .Time("date", row => rows[row].Date)
            .Text("event", row => rows[row].Event)
            .Number("sensitivity", row => rows[row].Sensitivity)
            .Text("file", row => places[row].Success ? places[row].Groups["file"].Value : null)
            .Whole("line", row =>
                places[row].Success ? long.Parse(places[row].Groups["line"].ValueSpan, provider: null) : null
            );
    }

    private static IEnumerable<Row> RowsOf(TestResult result, double usualSensitivity)
    {
        if (result.InfectedSince is Moment since)
        {
            yield return new Row(result.Node, "infected_since", since, result.Place);
        }

        yield return result.IsPositive
            ? new Row(result.Node, "positive", result.Date, result.Place)
            : new Row(result.Node, "negative", result.Date, result.Place, result.Sensitivity ?? usualSensitivity);
    }

    /// <summary>Only what falls in the time of the outbreak bears on it.</summary>
    private static IEnumerable<Row> RowsOf(StockPeriod period, StepClock clock) =>
        new[] { ("stocked_from", period.From), ("stocked_to", period.To) }
            .Where(end => end.Item2?.Value >= clock.At(0).Value)
            .Select(end => new Row(period.Node, end.Item1, end.Item2!.Value, period.Place));

    [GeneratedRegex(@"^'(?<file>.*?)'(,| ).*?(?<line>\d+)$", RegexOptions.ExplicitCapture)]
    private static partial Regex FileAndLine();

    private sealed record Row(int Node, string Event, Moment Date, string Place, double? Sensitivity = null);
}
