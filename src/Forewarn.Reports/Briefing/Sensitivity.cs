namespace Forewarn.Reports;

/// <summary>A sweep's results grouped by the values of one parameter.</summary>
internal sealed class Sensitivity(Sweep sweep, string parameter)
{
    private readonly IGrouping<string, SettingResult>[] groups =
    [
        .. sweep.Results.GroupBy(result =>
            Invariant($"{Array.Find(result.Setting.Parameters(), given => given.Name == parameter).Value}")
        ),
    ];

    /// <summary>The parameter's values, in the sweep's order.</summary>
    public string[] Values => [.. groups.Select(group => group.Key)];

    /// <summary>The median and range of a statistic over settings, or null when none defines it.</summary>
    public static (double Median, double Low, double High)? Range(IEnumerable<SettingResult> results, string statistic)
    {
        double[] sorted = Quantiles.Sort(
            results.Select(result => result.Statistic(statistic)?.Median).OfType<double>()
        );
        return sorted.Length == 0 ? null : (Quantiles.OfSorted(sorted, 0.5)!.Value, sorted[0], sorted[^1]);
    }

    /// <summary>
    /// The statistic (X) at each value (Y, from 0). Its interval is the range over the other parameters
    /// when some vary, and otherwise the central 95% of the realisations when there are several.
    /// </summary>
    public IEnumerable<Mark> Of(string statistic)
    {
        foreach (var (row, group) in groups.Index())
        {
            if (Range(group, statistic) is not var (median, low, high))
            {
                continue;
            }

            if (sweep.Varied.Length > 1)
            {
                yield return new(median, row, low, high);
            }
            else if (group.First().Statistic(statistic) is { Count: > 1 } band)
            {
                yield return new(median, row, band.Low95, band.High95);
            }
            else
            {
                yield return new(median, row);
            }
        }
    }
}
