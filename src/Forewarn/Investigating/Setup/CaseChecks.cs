namespace Forewarn;

/// <summary>
/// Decides which test results an investigation may use, and refuses those that contradict each other.
/// </summary>
internal static class CaseChecks
{
    /// <summary>The results that were known on a day. An isolation that was still to come is left out too.</summary>
    public static TestResult[] KnownBy(IEnumerable<TestResult> results, Moment today)
    {
        double cutoff = StepClock.EndOf(today);
        return
        [
            .. results
                .Where(result => result.Date.Value <= cutoff)
                .Select(result => result.Isolated?.Value > cutoff ? result with { Isolated = null } : result),
        ];
    }

    /// <summary>The results up to today, of the nodes that were known by then. At least one is positive.</summary>
    /// <exception cref="ForewarnException">None is, or two cannot both be true.</exception>
    public static TestResult[] Usable(
        IReadOnlyList<TestResult> results,
        Population population,
        InvestigationOptions options,
        List<string> warnings
    )
    {
        double cutoff = StepClock.EndOf(options.Today);
        TestResult[] late = [.. results.Where(result => result.Date.Value > cutoff)];
        TestResult[] inTime = [.. results.Except(late)];
        if (late.Length > 0)
        {
            TestResult named = Array.Find(late, result => result.IsPositive) ?? late[0];
            string fault = $"{named.Place} is dated {named.Date}, after {Setting.Today} {options.Today}";
            string remedy = $"Correct the date, or give a later {Setting.Today}.";
            if (named.IsPositive && !inTime.Any(result => result.IsPositive))
            {
                throw new ForewarnException($"{fault}, and no case is earlier. {remedy}");
            }

            warnings.Add($"{fault}. Left out {Words.Count(late.Length, "such result")}. {remedy}");
        }

        if (!inTime.Any(result => result.IsPositive))
        {
            throw new ForewarnException(
                "No result is positive, so there is no outbreak to investigate. "
                    + $"Add a positive to the file of {Setting.Cases}, or name one with {Setting.IndexCase}."
            );
        }

        TestResult[] usable = OfKnownNodes(inTime, population, options.Today, warnings);
        foreach (IGrouping<int, TestResult> ofNode in usable.GroupBy(result => result.Node))
        {
            RefuseContradiction([.. ofNode], population.Nodes[ofNode.Key], options.Sensitivity);
        }

        return usable;
    }

    /// <summary>The earliest time by which some node is known to have been infected.</summary>
    public static Moment FirstCase(IEnumerable<TestResult> results) =>
        results
            .Where(result => result.IsPositive)
            .SelectMany(result => new[] { result.Date, result.InfectedSince, result.Isolated })
            .OfType<Moment>()
            .MinBy(moment => moment.Value);

    private static TestResult[] OfKnownNodes(
        TestResult[] results,
        Population population,
        Moment today,
        List<string> warnings
    )
    {
        ILookup<bool, TestResult> byKnown = results.ToLookup(result => population.IsKnown(result.Node, today));
        if (byKnown[false].FirstOrDefault() is TestResult unknown)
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

        return [.. byKnown[true]];
    }

    private static void RefuseContradiction(TestResult[] results, string id, double sensitivity)
    {
        foreach (TestResult positive in results.Where(result => result.IsPositive))
        {
            Moment since = positive.InfectedSince ?? positive.Date;
            if (since.Value > StepClock.EndOf(positive.Date))
            {
                throw new ForewarnException(
                    $"{positive.Place} has '{id}' positive on {positive.Date}, but infected only since {since}. "
                        + "Correct one of the two dates."
                );
            }

            if (
                Array.Find(results, result =>
                    result.Isolated is Moment from && StepClock.EndOf(from) < positive.InfectedSince?.Value
                )
                is TestResult isolation
            )
            {
                throw new ForewarnException(
                    $"{positive.Place} has '{id}' infected since {since}, but {isolation.Place} has it isolated from "
                        + $"{isolation.Isolated}, which is earlier. Correct one of the two dates."
                );
            }

            TestResult? negative = Array.Find(results, result =>
                !result.IsPositive && StepClock.EndOf(result.Date) >= StepClock.EndOf(since)
            );
            if (sensitivity == 1 && negative is not null)
            {
                throw new ForewarnException(
                    $"{negative.Place} has '{id}' negative on {negative.Date}, but {positive.Place} has it infected by "
                        + $"{since}. With {Setting.Sensitivity} 1 both cannot be true. Correct a row, or lower it."
                );
            }
        }
    }
}
