namespace Forewarn.Files;

/// <summary>Reads a list of cases and test results.</summary>
internal sealed class CaseListFile
{
    private readonly DatedList list;
    private readonly CaseLayout layout;
    private readonly List<ListRow> rows;
    private readonly List<string> unknownIds;
    private readonly RowResults kinds;
    private readonly ListTimes times;
    private readonly List<TestResult> results = [];
    private readonly List<NodeEvent> events = [];

    private CaseListFile(DatedList list, CaseLayout layout, CaseColumns columns)
    {
        this.list = list;
        this.layout = layout;
        rows = list.Rows(layout.Node);
        unknownIds = list.UnknownIds(rows, layout.Node);
        kinds = new RowResults(list, layout, rows.FindAll(row => row.IsKnown), columns);
        times = list.Times(rows, [layout.Date, layout.InfectedSince, .. layout.Events.Select(one => one.Column)]);
    }

    /// <param name="path">The file.</param>
    /// <param name="columns">What the user said about it.</param>
    /// <param name="nodes">The known nodes.</param>
    /// <param name="options">The contacts' options, of which the encoding and the date format carry over.</param>
    /// <param name="contactsFormat">How the contacts' times were read. Null when they have none.</param>
    /// <param name="work">For cancellation.</param>
    public static CaseList Read(
        string path,
        CaseColumns columns,
        NodeIds nodes,
        ReadOptions options,
        TimeFormat? contactsFormat,
        Work work
    )
    {
        ResultWords.RefuseOverlap(columns);
        NodeTable table = NodeTable.Read(path, nodes, options, work);
        var list = new DatedList(table, ListKind.Cases, columns.Node, options, contactsFormat);
        CaseLayout layout = CaseLayout.Find(list, columns);
        string account = $"Read cases from {list.Name}: {CaseLayout.Describe(list.Chooser)}";
        return ErrorAccount.Under(account + ".", () => new CaseListFile(list, layout, columns).ReadRows(account));
    }

    private CaseList ReadRows(string account)
    {
        List<ListRow> known = rows.FindAll(row => row.IsKnown);
        list.ReadEach(known, Add);
        int undecided = known.Count(row => kinds.Of(row) is ResultKind.Suspect or ResultKind.Undecided);
        bool areAllPositive = layout is { Result: null, Date: not null };
        string noResult = areAllPositive ? "; no result column, so every row is a positive" : "";
        return new CaseList
        {
            Results = results,
            Events = events,
            Rows = rows.Count,
            Undecided = undecided,
            UnknownIds = unknownIds,
            Warnings = list.Warnings,
            Account =
            [
                $"{account}; times are {times.Format.Describe()}{noResult}.",
                .. list.Table.Notes.Account,
                Tally(undecided, rows.Count - known.Count),
            ],
        };
    }

    private string Tally(int undecided, int unknown)
    {
        int positives = results.Count(result => result.IsPositive);
        int negatives = results.Count - positives;
        string tally = $"{Words.Count(rows.Count, "row")} of cases: {Words.Whole(positives)} positive";
        tally += negatives > 0 ? $", {Words.Whole(negatives)} negative" : "";
        tally += undecided > 0 ? $", {Words.Whole(undecided)} suspect, pending or inconclusive" : "";
        tally += unknown > 0 ? $", {Words.Whole(unknown)} without a known id" : "";
        return tally + ".";
    }

    /// <summary>Takes in a row's result and dates, or returns what is wrong with it.</summary>
    private string? Add(ListRow row)
    {
        ResultKind kind = kinds.Of(row);
        bool isTest = kind is ResultKind.Positive or ResultKind.Negative;
        Moment? date = times.Of(row[layout.Date]);
        string? fault = isTest ? FaultOfTest(row) : null;
        fault ??= layout.Events.Select(one => one.FaultOf(row, date, list, times)).FirstOrDefault(one => one != null);
        if (fault is not null)
        {
            return fault;
        }

        Dictionary<NodeEventKind, Moment?> dates = layout.Events.ToDictionary(
            one => one.Kind,
            one => one.DateOf(row, date, times)
        );
        if (kind == ResultKind.Suspect && dates.GetValueOrDefault(NodeEventKind.Suspected) is null)
        {
            dates[NodeEventKind.Suspected] = date;
            if (date is null)
            {
                list.Warnings.Add($"{list.Place(row.Text)} is a suspect without a date, so it is no evidence.");
            }
        }

        string place = list.Place(row.Text);
        events.AddRange(
            dates
                .Where(one => one.Value is not null)
                .Select(one => new NodeEvent(row.Node, one.Key, one.Value!.Value, place))
        );
        if (isTest)
        {
            results.Add(
                new TestResult(row.Node, date!.Value, kind == ResultKind.Positive, place)
                {
                    InfectedSince = times.Of(row[layout.InfectedSince]),
                    Isolated = dates.GetValueOrDefault(NodeEventKind.Isolated)
                        ?? dates.GetValueOrDefault(NodeEventKind.Removed),
                    Sensitivity = ChanceOf(row[layout.Sensitivity]),
                }
            );
        }

        return null;
    }

    private string? FaultOfTest(ListRow row)
    {
        string sensitivity = row[layout.Sensitivity];
        if (!CellText.IsMissing(sensitivity) && ChanceOf(sensitivity) is null)
        {
            return $"{list.Cell(row.Text, layout.Sensitivity!)} is not a chance above 0 and up to 1, "
                + "such as 0.9 or 90%";
        }

        return times.FaultOfRequired(row, layout.Date!) ?? times.FaultOfOptional(row, layout.InfectedSince);
    }

    private double? ChanceOf(string cell)
    {
        bool isPercent = cell.EndsWith('%') || layout.Sensitivity?.Name.Contains('%', StringComparison.Ordinal) == true;
        double? chance = NumberText.ParseEither(cell.TrimEnd('%').TrimEnd()) / (isPercent ? 100 : 1);
        return chance is > 0 and <= 1 ? chance : null;
    }
}
