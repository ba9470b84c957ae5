namespace Forewarn.Files;

/// <summary>
/// Copies a list of cases, culls or stock periods with pseudonyms. It writes what was understood, under the plain
/// header, so that none of the user's own words goes out unasked.
/// </summary>
internal sealed class ListCopy
{
    private readonly DatedList list;
    private readonly Disguise disguise;

    /// <summary>Opens a list in which every id counts as known, since the holdings may be in another export.</summary>
    public ListCopy(
        string path,
        ListKind kind,
        ListContext context,
        string? typedNode,
        IReadOnlyList<string> where,
        Disguise disguise
    )
    {
        this.disguise = disguise;
        var first = new DatedList(path, kind, context, typedNode, where);
        InputColumn? node = first.Chooser.Given(kind.Node, typedNode);
        if (node is null)
        {
            // With no contacts to match, every column would pass for ids.
            ListDates.Among(first.Chooser).ForEach(date => first.Chooser.Take(kind.Date, date));
            CasePlaces.Take(first.Chooser);
            node = first.ChooseNode();
        }

        first.Chooser.Finish();
        IEnumerable<string> own = node is null
            ? []
            : first.Header.Data.Where(row => !row.IsMarked && row.Filled > 1).Select(row => row[node.Index]);
        bool IsNew(string id) => !CellText.IsNoId(id) && !CellText.IsTotal(id) && first.Table.NodeOf(id) < 0;
        NodeIds all = ContactLog.NumberNodes([.. context.Nodes, .. own.Where(IsNew)], out _);
        NodeColumn = typedNode ?? (node is null ? null : first.Chooser.TypedName(node));
        list = new DatedList(path, kind, context with { Nodes = all }, NodeColumn, where);
    }

    public ReadingNotes Notes { get; private set; } = new();

    private string? NodeColumn { get; }

    public Table OfCases()
    {
        CaseList cases = CaseListFile.Read(list, list.Context.Given with { Node = NodeColumn });
        Notes = new ReadingNotes();
        Notes.Account.AddRange(cases.Account);
        Notes.Warnings.AddRange(cases.Warnings);
        Dictionary<string, TestResult> tests = cases.Results.ToDictionary(result => result.Place);
        ILookup<string, NodeEvent> events = cases.Events.ToLookup(one => one.Place);
        TestResult? TestAt(string place) => tests.GetValueOrDefault(place);
        Moment? When(string place, NodeEventKind kind) => events[place].FirstOrDefault(one => one.Kind == kind)?.Date;
        string? ResultAt(string place) =>
            TestAt(place)?.IsPositive switch
            {
                true => "positive",
                false => "negative",
                null => When(place, NodeEventKind.Suspected) is null ? null : "suspect",
            };

        var (table, places) = Start([
            .. cases.Results.Select(one => (one.Place, one.Node)),
            .. cases.Events.Select(one => (one.Place, one.Node)),
        ]);
        table.Time("date", row => TestAt(places[row])?.Date ?? When(places[row], NodeEventKind.Suspected));

        // A list of nothing but ids and dates stays one, whatever it is a list of.
        if (list.Chooser.With(Setting.CaseResult).Count > 0 || tests.Count < places.Length)
        {
            table.Text("result", row => ResultAt(places[row]));
        }

        foreach (NodeEventKind kind in cases.Events.Select(one => one.Kind).Distinct().Order())
        {
            table.Time(kind.ToString().ToLowerInvariant(), row => When(places[row], kind));
        }

        if (cases.Results.Any(result => result.InfectedSince is not null))
        {
            table.Time("infected_since", row => TestAt(places[row])?.InfectedSince);
        }

        if (cases.Results.Any(result => result.Sensitivity is not null))
        {
            table.Number("sensitivity", row => TestAt(places[row])?.Sensitivity);
        }

        return WithKept(table, places);
    }

    public Table OfCulls(StockColumns given)
    {
        List<NodeEvent> culls = CullFile.Read(list, given with { CullNode = NodeColumn });
        Notes = list.Table.Notes;
        Dictionary<(string, NodeEventKind), Moment?> dates = culls.ToDictionary(
            one => (one.Place, one.Kind),
            one => (Moment?)one.Date
        );
        var (table, places) = Start(culls.ConvertAll(one => (one.Place, one.Node)));
        table.Time("date", row => dates[(places[row], NodeEventKind.Removed)]);
        if (culls.Exists(one => one.Kind == NodeEventKind.Cleaned))
        {
            table.Time("cleaned", row => dates.GetValueOrDefault((places[row], NodeEventKind.Cleaned)));
        }

        return WithKept(table, places);
    }

    public Table OfStock(StockColumns given)
    {
        Dictionary<string, StockPeriod> periods = StockFile
            .Read(list, given with { StockNode = NodeColumn })
            .ToDictionary(one => one.Place);
        Notes = list.Table.Notes;
        var (table, places) = Start([.. periods.Values.Select(one => (one.Place, one.Node))]);
        table.Time("from", row => periods[places[row]].From).Time("to", row => periods[places[row]].To);
        return WithKept(table, places);
    }

    /// <summary>A table with a row for each place in the file, in the order of their pseudonyms.</summary>
    private (Table Table, string[] Places) Start(List<(string Place, int Node)> facts)
    {
        (string Place, string Pseudonym)[] rows =
        [
            .. facts
                .Distinct()
                .Select(fact => (fact.Place, Pseudonym: disguise.Of(list.Context.Nodes[fact.Node])))
                .OrderBy(row => row.Pseudonym, StringComparer.Ordinal),
        ];
        Table table = new Table(list.Kind.File.Name, rows.Length).Text("node", row => rows[row].Pseudonym);
        return (table, Array.ConvertAll(rows, row => row.Place));
    }

    private Table WithKept(Table table, string[] places)
    {
        Dictionary<string, TextRow> rowAt = list.Header.Data.ToDictionary(list.Place);
        List<InputColumn> free = list.Chooser.Free;
        foreach (
            InputColumn column in disguise
                .Kept(list.Header.Names ?? [])
                .SelectMany(index => free.Where(one => one.Index == index))
        )
        {
            disguise.AddText(table, column.Name, row => rowAt[places[row]][column.Index]);
        }

        return table;
    }
}
