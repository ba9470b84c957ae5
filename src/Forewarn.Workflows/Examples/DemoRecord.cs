using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>What a team would write down about the demo's outbreak. Days count from the end of the movements.</summary>
internal sealed class DemoRecord(
    ExampleRegistry registry,
    HashSet<int> infected,
    (int Node, int Day, string Result)[] results,
    Func<int, Moment> dateOf
)
{
    private const int DaysToConfirm = 1;
    private const int DaysToCull = 2;
    private const int DaysToClean = 3;
    private const int FirstDayOfZoneVisits = 12;
    private const int ZoneVisitsPerDay = 10;
    private const double WidestZoneKm = 10;
    private const int FarmsForEachEmpty = 12;

    private readonly NodeIds ids = registry.Contacts.Nodes;
    private readonly (int Node, int Day, string Result)[] cases = Array.FindAll(results, row =>
        row.Result == "positive"
    );
    private readonly Geography geography = new(
        [.. registry.Holdings.Select(holding => ((double, double)?)(holding.Longitude, holding.Latitude))],
        areDegrees: true,
        Enumerable.Range(0, registry.Holdings.Count)
    );

    /// <summary>The first week's results.</summary>
    public Table Results() =>
        new Table("cases", results.Length)
            .Text("node", row => ids[results[row].Node])
            .Time("date", row => dateOf(results[row].Day))
            .Text("result", row => results[row].Result);

    /// <summary>Each case, and the nearest neighbour of the first, which is culled without a test.</summary>
    public Table Culls()
    {
        int first = cases[0].Node;
        int neighbour = geography
            .Tree.Order.Where(node => !infected.Contains(node))
            .MinBy(node => geography.Distance(first, node));
        (int Node, int Day)[] rows =
        [
            .. cases.Select(row => (row.Node, row.Day + DaysToCull)),
            (neighbour, cases[0].Day + DaysToCull),
        ];
        rows = Array.FindAll(rows, row => row.Day <= results[^1].Day);
        return new Table("culls", rows.Length)
            .Text("node", row => ids[rows[row].Node])
            .Time("date", row => dateOf(rows[row].Day));
    }

    /// <summary>Some of the farms that have not traded lately have been empty since the autumn.</summary>
    public Table Stocked()
    {
        ContactLog log = registry.Contacts;
        Moment emptied = dateOf(-DemoOutbreak.LookbackDays);
        IEnumerable<int> trading = Enumerable
            .Range(0, log.Count)
            .Where(row => log.Times[row] > emptied.Value)
            .SelectMany(row => new[] { log.Sources[row], log.Targets[row] });
        int[] empty = [.. Enumerable.Range(0, ids.Count).Except(trading).Where(node => node % FarmsForEachEmpty == 0)];
        return new Table("stocked", empty.Length)
            .Text("node", row => ids[empty[row]])
            .Time("from", _ => log.MomentOf(log.Times[0]))
            .Time("to", _ => emptied);
    }

    /// <summary>The whole story, with the dates of each case and the visits to its zones, which find nothing.</summary>
    public Table Whole()
    {
        IEnumerable<(int, int, string)> visits = cases
            .SelectMany(row => geography.Within(row.Node, WidestZoneKm))
            .Distinct()
            .Except(cases.Select(row => row.Node))
            .Select((node, place) => (node, FirstDayOfZoneVisits + (place / ZoneVisitsPerDay), "negative"));
        (int Node, int Day, string Result)[] rows = [.. results, .. visits];
        Moment? OfCase(int row, int days) => rows[row].Result == "positive" ? dateOf(rows[row].Day + days) : null;
        return new Table("record", rows.Length)
            .Text("node", row => ids[rows[row].Node])
            .Time("date", row => dateOf(rows[row].Day))
            .Text("result", row => rows[row].Result)
            .Time("suspected", row => OfCase(row, -DaysToConfirm))
            .Time("removed", row => OfCase(row, DaysToCull))
            .Time("cleaned", row => OfCase(row, DaysToClean));
    }
}
