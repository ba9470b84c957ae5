namespace Forewarn;

/// <summary>The edges of consecutive windows over a range of time.</summary>
/// <param name="Edges">Ascending. Window i is [Edges[i], Edges[i + 1]).</param>
/// <param name="Partial">The window at the far edge that the data do not cover well enough, or −1.</param>
internal sealed record WindowGrid(double[] Edges, int Partial)
{
    public const int MostWindows = 100_000;

    private const double LeastCoverage = 0.9;

    public int Count => Edges.Length - 1;

    public int WholeCount => Partial < 0 ? Count : Count - 1;

    public static bool IsTooFine(TimeRange range, Window window) =>
        ((range.End ?? range.Last) - (range.Start ?? range.First)) / window.TypicalLength > MostWindows
        || window.AnchorUnit / window.TypicalLength > MostWindows;

    public static WindowGrid Over(TimeRange range, Window window)
    {
        double unit = window.AnchorUnit;
        double dataStart = Math.Floor(range.First / unit) * unit;
        double dataEnd = (Math.Floor(range.Last / unit) + 1) * unit;
        dataEnd = window.NeedsDates ? Window.WithinCalendar(dataEnd) : dataEnd;
        if (range.Start is double start)
        {
            // Between a start and an end, only whole windows count.
            double stop = range.End ?? dataEnd;
            double[] forwards = Walk(window, start, 1, edge =>
                edge < stop && (range.End is not null || edge <= range.Last)
            );
            double covered = (stop - forwards[^2]) / (forwards[^1] - forwards[^2]);
            return new WindowGrid(
                forwards,
                covered >= (range.End is null ? LeastCoverage : 1) ? -1 : forwards.Length - 2
            );
        }

        double[] edges = Walk(window, range.End ?? dataEnd, -1, edge => edge > range.First);
        Array.Reverse(edges);
        return new WindowGrid(edges, (edges[1] - dataStart) / (edges[1] - edges[0]) >= LeastCoverage ? -1 : 0);
    }

    private static double[] Walk(Window window, double anchor, int direction, Func<double, bool> needsAnother)
    {
        List<double> edges = [anchor];
        do
        {
            double edge = window.Shift(anchor, direction * edges.Count);
            if (edge == edges[^1])
            {
                throw new ForewarnException(
                    $"Windows of {window} cannot be laid out near the time "
                        + $"{new Moment(edge, window.NeedsDates)}. Use another {Setting.Window}, "
                        + $"or set {Setting.Start} and {Setting.End}."
                );
            }

            edges.Add(edge);
        } while (needsAnother(edges[^1]));
        return [.. edges];
    }
}
