using static Forewarn.Serving.Cells;

namespace Forewarn.Serving;

/// <summary>The results of one investigation, as the page pages through them and looks nodes up.</summary>
internal sealed class RankedList
{
    private const int PageSize = 10;
    private const int ShownSources = 5;
    private const int ShownMovers = 3;

    // A smaller change of a risk is no news: it is too small to act on, or chance alone could have made it.
    private const double LeastMove = 0.01;
    private const double LeastMoveInErrors = 3;
    private const double MoveAlwaysShown = 0.1;

    private readonly ResultTable risk;
    private readonly Dictionary<string, int> rowOf;

    // By row, the places that its node has risen since the list before.
    private readonly int[] rises;

    public RankedList(
        Results results,
        CaseData data,
        RankedList? previous,
        ListOverview? lastKept,
        string command,
        PageWording wording
    )
    {
        Results = results;
        Directory = data.Directory;
        risk = results.Tables["risk"];
        rowOf = Rows(risk).ToDictionary(row => Text(risk, row, "node")!);
        rises = previous is null ? new int[risk.RowCount] : RisesSince(previous);

        Estimate[] outlook = [.. Rows(results.Tables["outlook"]).Select(EstimateAt)];
        var summary = new InvestigationSummary(results.Summary);
        Overview = new ListOverview
        {
            Id = Guid.NewGuid(),
            Today = summary.Today,
            HorizonEnd = outlook[^1].Date,
            EarliestStart = summary.EarliestStart,
            IsSettled = summary.IsSettled,
            SourceIsSettled = summary.SourceIsSettled,
            Positives = summary.Positives,
            Negatives = summary.Negatives,
            InfectedNow = summary.InfectedNow,
            Figures = summary.Figures,
            EarlierDay = lastKept?.FiguresBefore(summary.Today),
            FirstPage = Page("", 0),
            Sources = [.. Rows(Sources).Take(ShownSources).Select(SourceAt)],
            Outlook = outlook,
            Changes = previous is null ? null : ChangesSince(previous, summary.RiskError),
            Notes = wording.Of(summary.Notes),
            Warnings = wording.Of(results.Warnings.Union(data.OwnWarnings)),
            HasPlaces = Directory.HasPlaces,
            HasZones = Directory.HasPlaces && summary.HasZones,
            Command = command,
        };
    }

    public Results Results { get; }

    public ListOverview Overview { get; }

    public NodeDirectory Directory { get; }

    /// <summary>The holdings of the list, the first to visit first.</summary>
    public IEnumerable<string> Holdings => Rows(risk).Select(row => Text(risk, row, "node")!);

    private ResultTable Sources => Results.Tables["sources"];

    /// <summary>The rows from a place on, of those whose node or zone matches the filter.</summary>
    public VisitPage Page(string filter, int skip)
    {
        IEnumerable<int> rows = Rows(risk);
        if (filter.Length > 0)
        {
            HashSet<string> found = [.. Directory.Search(filter)];
            rows = [.. rows.Where(row => found.Contains(Text(risk, row, "node")!) || IsInZone(row, filter))];
        }

        return new VisitPage([.. rows.Skip(skip).Take(PageSize).Select(VisitAt)], skip, PageSize, rows.Count());
    }

    public Visit? VisitOf(string node) => rowOf.TryGetValue(node, out int row) ? VisitAt(row) : null;

    public double? SourceChanceOf(string node) =>
        RowsOf(Sources, node).Select(row => (double?)Number(Sources, row, "probability")).FirstOrDefault();

    public ChainStep[] ChainOf(string node)
    {
        ResultTable chains = Results.Tables["chains"];
        return
        [
            .. RowsOf(chains, node)
                .Select(row => new ChainStep(
                    Text(chains, row, "from"),
                    Text(chains, row, "to"),
                    Text(chains, row, "date"),
                    Text(chains, row, "route")
                )),
        ];
    }

    private static IEnumerable<int> RowsOf(ResultTable table, string node) =>
        Rows(table).Where(row => Text(table, row, "node") == node);

    private string? ZoneAt(int row) => Text(risk, row, "zone") is string km ? $"{km} km zone" : null;

    private bool IsInZone(int row, string filter) =>
        ZoneAt(row) is string zone && $" {zone}".Contains($" {filter}", StringComparison.OrdinalIgnoreCase);

    private Visit VisitAt(int row)
    {
        string node = Text(risk, row, "node")!;
        return new Visit(RankAt(row), node, Number(risk, row, "risk_now"), Number(risk, row, "risk_ahead"))
        {
            Rise = rises[row],
            Description = Directory.Find(node)?.Description,
            Reason = Text(risk, row, "reason"),
            Zone = ZoneAt(row),
            Status = risk.Columns.Contains("status") ? Text(risk, row, "status") : null,
            LastTest = Text(risk, row, "last_test"),
            LastTestDate = Text(risk, row, "last_test_date"),
        };
    }

    private Source SourceAt(int row) =>
        new(Text(Sources, row, "node")!, Number(Sources, row, "probability"))
        {
            Earliest = Text(Sources, row, "earliest"),
            Likeliest = Text(Sources, row, "likeliest"),
            Latest = Text(Sources, row, "latest"),
        };

    private Estimate EstimateAt(int row)
    {
        ResultTable outlook = Results.Tables["outlook"];
        double Value(string column) => Number(outlook, row, column);
        return new Estimate(Text(outlook, row, "date")!, Value("expected"), Value("low"), Value("high"))
        {
            Median = Value("median"),
        };
    }

    private int RankAt(int row) => (int)Number(risk, row, "rank");

    // A node that has left the list, such as a new positive, lifts nobody.
    private int[] RisesSince(RankedList previous)
    {
        Dictionary<string, int> before = previous.PlacesAmongThoseOf(this);
        var risen = new int[risk.RowCount];
        foreach (var (node, place) in PlacesAmongThoseOf(previous))
        {
            risen[rowOf[node]] = before[node] - place;
        }

        return risen;
    }

    private Dictionary<string, int> PlacesAmongThoseOf(RankedList other) =>
        Rows(risk)
            .Select(row => Text(risk, row, "node")!)
            .Where(other.rowOf.ContainsKey)
            .Index()
            .ToDictionary(placed => placed.Item, placed => placed.Index);

    private Changes ChangesSince(RankedList previous, double riskError)
    {
        double leastMove = Math.Clamp(LeastMoveInErrors * riskError, LeastMove, MoveAlwaysShown);
        List<Mover> movers = [];
        foreach (var (node, row) in rowOf)
        {
            if (previous.rowOf.TryGetValue(node, out int earlierRow))
            {
                double before = Number(previous.risk, earlierRow, "risk_now");
                double after = Number(risk, row, "risk_now");
                if (Math.Abs(after - before) > leastMove)
                {
                    movers.Add(new Mover(node, before, after));
                }
            }
        }

        Mover[] largestFirst = [.. movers.OrderByDescending(mover => Math.Abs(mover.After - mover.Before))];
        return new Changes(
            [.. largestFirst.Where(mover => mover.After > mover.Before).Take(ShownMovers)],
            [.. largestFirst.Where(mover => mover.After < mover.Before).Take(ShownMovers)]
        );
    }
}

/// <summary>One step of a node's likeliest chain.</summary>
internal sealed record ChainStep(string? From, string? To, string? Date, string? Route);
