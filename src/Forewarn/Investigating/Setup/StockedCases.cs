namespace Forewarn;

/// <summary>Squares the stock periods with the cases and suspects, each of which must have had animals.</summary>
internal static class StockedCases
{
    /// <summary>
    /// A holding that came to light soon after it was emptied was removed then. The periods of any other that came to
    /// light while empty are wrong, and are left out with a warning.
    /// </summary>
    public static OutbreakFacts Reconcile(OutbreakFacts facts, NodeIds ids, double lookback, List<string> warnings)
    {
        ILookup<int, StockPeriod> periods = facts.Stocked.ToLookup(period => period.Node);
        ILookup<int, NodeEvent> events = facts.Events.ToLookup(happened => happened.Node);
        ILookup<int, TestResult> results = facts.Results.ToLookup(result => result.Node);
        List<NodeEvent> removals = [];
        List<(int Node, string Fault)> doubted = [];
        foreach (int node in periods.Select(ofNode => ofNode.Key))
        {
            if (CameToLight([.. results[node]], events[node]) is not var (date, place))
            {
                continue;
            }

            StockPeriod[] begun = [.. periods[node].Where(period => !(period.From?.Value > StepClock.EndOf(date)))];
            if (begun.Any(period => period.To is not Moment to || StepClock.EndOf(to) >= date.Value))
            {
                continue;
            }

            StockPeriod? last = begun.MaxBy(period => period.To!.Value.Value);
            if (last?.To is Moment emptied && date.Value - emptied.Value <= lookback / 2)
            {
                removals.Add(new NodeEvent(node, NodeEventKind.Removed, emptied, last.Place));
            }
            else
            {
                string row = (last ?? periods[node].First()).Place;
                string fault =
                    $"{place} has '{ids[node]}' infected or suspect on {date}, but by {row} it had no animals then";
                doubted.Add((node, fault));
            }
        }

        if (doubted.Count > 0)
        {
            warnings.Add(
                $"{doubted[0].Fault}. The stock periods of {Words.Count(doubted.Count, "such holding")} are left out. Correct them."
            );
        }

        HashSet<int> dropped = [.. doubted.Select(each => each.Node)];
        return facts with
        {
            Events = [.. facts.Events, .. removals],
            Stocked = [.. facts.Stocked.Where(period => !dropped.Contains(period.Node))],
        };
    }

    private static (Moment Date, string Place)? CameToLight(TestResult[] results, IEnumerable<NodeEvent> events)
    {
        IEnumerable<(Moment Date, string Place)> positives = results
            .Where(each => each.IsPositive)
            .Select(each => (each.Date, each.Place));
        NodeEvent? suspicion = Evidence.LiveSuspicion(results, events);
        IEnumerable<NodeEvent> others = events.Where(each => each == suspicion || each.Kind == NodeEventKind.Removed);
        return positives.Any() || suspicion is not null
            ? positives.Concat(others.Select(each => (each.Date, each.Place))).MinBy(each => each.Date.Value)
            : null;
    }
}
