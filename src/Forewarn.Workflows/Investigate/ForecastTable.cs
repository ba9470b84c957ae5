using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>forecast.csv: the cases to be confirmed, cumulative, in the layout that R's scoringutils reads.</summary>
internal static class ForecastTable
{
    private static readonly double[] Levels = [0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95];

    public static Table Of(Investigation investigation)
    {
        CaseForecast forecast = investigation.Forecast;
        List<GroupForecast> groups = [forecast.All];
        foreach (var (kind, ofKind) in new[] { ("type", forecast.ByType), ("region", forecast.ByRegion) })
        {
            HashSet<string> taken = [.. groups.Select(group => group.Group)];
            groups.AddRange(
                ofKind.Select(group =>
                    taken.Contains(group.Group) ? group with { Group = $"{group.Group} ({kind})" } : group
                )
            );
        }

        (string Group, int Step, double Level, double Cases)[] rows =
        [
            .. from each in groups
            from step in each.Sorted.Index()
            from level in Levels
            select (each.Group, investigation.Model.End + step.Index, level, Interval.Percentile(step.Item, level)),
        ];
        return new Table("forecast", rows.Length)
            .Time("date", row => investigation.Clock.At(rows[row].Step))
            .Text("group", row => rows[row].Group)
            .Number("quantile_level", row => rows[row].Level)
            .Whole("predicted", row => (long)rows[row].Cases);
    }
}
