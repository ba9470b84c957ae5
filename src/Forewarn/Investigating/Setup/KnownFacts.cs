namespace Forewarn;

/// <summary>Decides which of a team's facts an investigation may use. Nothing after its today is among them.</summary>
internal static class KnownFacts
{
    /// <summary>What was known on a day, about the nodes that were known then. A stock period that ends later is open.</summary>
    public static OutbreakFacts By(OutbreakFacts facts, Population population, Moment today)
    {
        double cutoff = StepClock.EndOf(today);
        bool IsKnown(int node, Moment date) => date.Value <= cutoff && population.IsKnown(node, today);

        // A holding whose periods all lie ahead is empty, which is known. It must not pass for one without a row.
        StockPeriod Known(StockPeriod period) =>
            period.From?.Value > cutoff ? period with { From = null, To = new Moment(-1e12, today.IsDate) }
            : period.To?.Value > cutoff ? period with { To = null }
            : period;

        return facts with
        {
            Results = [.. facts.Results.Where(result => IsKnown(result.Node, result.Date))],
            Events = [.. facts.Events.Where(happened => IsKnown(happened.Node, happened.Date))],
            Stocked = [.. facts.Stocked.Select(Known)],
        };
    }

    /// <summary>The same for an investigation's own today, checked. At least one result is positive.</summary>
    /// <exception cref="ForewarnException">None is, or two facts cannot both be true.</exception>
    public static OutbreakFacts Usable(
        OutbreakFacts facts,
        Population population,
        InvestigationOptions options,
        List<string> warnings
    )
    {
        CheckDates(facts.Results, options.Today, warnings);
        CheckNodes(facts, population, options.Today, warnings);
        OutbreakFacts known = By(facts, population, options.Today);
        new Contradictions(known, population.Nodes, options).Refuse();
        return StockedCases.Reconcile(known, population.Nodes, options.Lookback, warnings);
    }

    /// <summary>The earliest time by which some case is known to have been infected.</summary>
    public static Moment FirstCase(OutbreakFacts facts)
    {
        ILookup<int, NodeEvent> events = facts.Events.ToLookup(happened => happened.Node);
        IEnumerable<Moment?> DatesOf(IGrouping<int, TestResult> results) =>
            [
                .. results
                    .Where(result => result.IsPositive)
                    .SelectMany(result => new[] { result.Date, result.InfectedSince }),
                .. events[results.Key]
                    .Where(each => each.Kind is NodeEventKind.Isolated or NodeEventKind.Removed)
                    .Select(each => (Moment?)each.Date),
                Evidence.LiveSuspicion([.. results], events[results.Key])?.Date,
            ];

        return facts
            .Results.GroupBy(result => result.Node)
            .Where(results => results.Any(result => result.IsPositive))
            .SelectMany(DatesOf)
            .OfType<Moment>()
            .MinBy(moment => moment.Value);
    }

    private static void CheckDates(IReadOnlyList<TestResult> results, Moment today, List<string> warnings)
    {
        ILookup<bool, TestResult> byLate = results.ToLookup(result => result.Date.Value > StepClock.EndOf(today));
        bool hasCase = byLate[false].Any(result => result.IsPositive);
        if (byLate[true].MaxBy(result => result.IsPositive) is TestResult named)
        {
            string fault = $"{named.Place} is dated {named.Date}, after {Setting.Today} {today}";
            string remedy = $"Correct the date, or give a later {Setting.Today}.";
            if (named.IsPositive && !hasCase)
            {
                throw new ForewarnException($"{fault}, and no case is earlier. {remedy}");
            }

            warnings.Add($"{fault}. Left out {Words.Count(byLate[true].Count(), "such result")}. {remedy}");
        }

        if (!hasCase)
        {
            throw new ForewarnException(
                "No result is positive, so there is no outbreak to investigate. "
                    + $"Add a positive to the file of {Setting.Cases}, or name one with {Setting.IndexCase}."
            );
        }
    }

    private static void CheckNodes(OutbreakFacts facts, Population population, Moment today, List<string> warnings)
    {
        ILookup<bool, TestResult> byKnown = facts
            .Results.Where(result => result.Date.Value <= StepClock.EndOf(today))
            .ToLookup(result => population.IsKnown(result.Node, today));
        if (byKnown[false].MaxBy(result => result.IsPositive) is TestResult unknown)
        {
            string fault =
                $"{unknown.Place} names '{population.Nodes[unknown.Node]}', which has no contact up to {today}";
            string remedy = $"Give a later {Setting.Today}, or list it in a file of {Setting.Attributes}.";
            if (!byKnown[true].Any(result => result.IsPositive))
            {
                throw new ForewarnException($"{fault}, and no other case has. {remedy}");
            }

            warnings.Add($"{fault}. Left out {Words.Count(byKnown[false].Count(), "such result")}. {remedy}");
        }
    }
}
