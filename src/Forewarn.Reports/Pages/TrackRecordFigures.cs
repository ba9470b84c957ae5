namespace Forewarn.Reports;

/// <summary>How an assessment's method and the baselines did on the latest snapshot.</summary>
internal static class TrackRecordFigures
{
    public static IEnumerable<Block> Blocks(Assessment assessment)
    {
        if (assessment.TrackRecord is not TrackRecord record)
        {
            yield break;
        }

        yield return new Prose(record.Summary);
        Mark[] marks =
        [
            .. record.Methods.Select((method, row) => new Mark(method.InfectedInTop, row)),
            new(record.InfectedAtRandom, record.Methods.Count),
        ];
        string[] names = [.. record.Methods.Select(method => method.Method), "at random"];
        yield return new Gallery(
            new Chart(
                "track_record",
                $"Infected among the first {record.Top}",
                new("infected", "Mean number infected") { Min = 0, Max = record.Top },
                new("method", "") { Names = names }
            )
            {
                Height = 200,
            }
                .Bars("This list's method", SeriesStyle.Main, marks.Take(1))
                .Bars("For comparison", SeriesStyle.Faint, marks.Skip(1))
                .Draw(
                    "Longer is better. These are means over many index cases; "
                        + "the list for any one outbreak can do much better or worse."
                )
        );
        yield return MethodNames.Glossary(record.Methods.Select(method => method.Method));
    }
}
