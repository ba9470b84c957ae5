using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>What a list of cases, culls or stock periods says of known nodes, and how it was read.</summary>
public sealed class NodeList
{
    private NodeList(Table table, WorkflowRun run, IReadOnlyList<string> unknownIds)
    {
        Rows = new ResultTable(table);
        Account = run.Account;
        Warnings = run.Warnings;
        UnknownIds = unknownIds;
    }

    /// <summary>
    /// Stock periods have <c>node,from,to</c>. Cases and culls have a row for each fact, with
    /// <c>node,kind,date,infected_since,isolated,sensitivity</c>. The kind is positive, negative, suspect, quarantined,
    /// culled or cleaned.
    /// </summary>
    public ResultTable Rows { get; }

    /// <summary>For a list of cases, the ids that were left out because they are no known node.</summary>
    public IReadOnlyList<string> UnknownIds { get; }

    /// <summary>How the file was read.</summary>
    public IReadOnlyList<string> Account { get; }

    /// <summary>What looks wrong in it.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Whether a cell is one of the usual words for a positive or a negative result.</summary>
    public static bool IsResult(string cell) =>
        new ResultWords(new CaseColumns()).KindOf(cell) is ResultKind.Positive or ResultKind.Negative;

    /// <summary>Writes the rows as CSV.</summary>
    public void WriteCsv(Stream stream) => CsvTableWriter.Write(Rows.Table, stream);

    internal static NodeList OfStock(WorkflowRun run, NodeIds ids, List<StockPeriod> periods)
    {
        Table table = new Table("stocked", periods.Count)
            .Text("node", row => ids[periods[row].Node])
            .Time("from", row => periods[row].From)
            .Time("to", row => periods[row].To);
        return new NodeList(table, run, []);
    }

    internal static NodeList OfFacts(WorkflowRun run, NodeIds ids, OutbreakFacts read, IReadOnlyList<string> unknownIds)
    {
        // A test keeps the date of isolation that stands on its own row.
        HashSet<string> testRows = [.. read.Results.Select(test => test.Place)];
        bool IsOfTest(NodeEvent one) => one.Kind == NodeEventKind.Isolated && testRows.Contains(one.Place);
        ILookup<string, Moment?> isolated = read
            .Events.Where(IsOfTest)
            .ToLookup(one => one.Place, one => (Moment?)one.Date);
        Fact[] facts =
        [
            .. read.Results.Select(test => new Fact(
                test.Node,
                test.IsPositive ? "positive" : "negative",
                test.Date,
                test
            )),
            .. read
                .Events.Where(one => !IsOfTest(one))
                .Select(one => new Fact(one.Node, NameOf(one.Kind), one.Date, null)),
        ];
        Table table = new Table("facts", facts.Length)
            .Text("node", row => ids[facts[row].Node])
            .Text("kind", row => facts[row].Kind)
            .Time("date", row => facts[row].Date)
            .Time("infected_since", row => facts[row].Test?.InfectedSince)
            .Time("isolated", row => facts[row].Test is TestResult test ? isolated[test.Place].FirstOrDefault() : null)
            .Number("sensitivity", row => facts[row].Test?.Sensitivity);
        return new NodeList(table, run, unknownIds);
    }

    private static string NameOf(NodeEventKind kind) =>
        kind switch
        {
            NodeEventKind.Suspected => "suspect",
            NodeEventKind.Isolated => "quarantined",
            NodeEventKind.Removed => "culled",
            _ => "cleaned",
        };

    private sealed record Fact(int Node, string Kind, Moment Date, TestResult? Test);
}
