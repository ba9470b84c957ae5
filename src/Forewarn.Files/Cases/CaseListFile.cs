namespace Forewarn.Files;

/// <summary>Reads a list of cases and test results.</summary>
internal sealed class CaseListFile
{
    private const int MostChoices = 20;

    private readonly NodeTable table;
    private readonly NodeHeader header;
    private readonly CaseLayout layout;
    private readonly ResultWords words;
    private readonly bool skipsBadRows;
    private readonly List<string> warnings;
    private readonly List<string> faults = [];

    private CaseListFile(NodeTable table, NodeHeader header, CaseLayout layout, CaseColumns columns, bool skipsBadRows)
    {
        this.table = table;
        this.header = header;
        this.layout = layout;
        this.skipsBadRows = skipsBadRows;
        words = new ResultWords(columns);
        warnings = table.Notes.Warnings;
    }

    private string Name => table.Source.Name;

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
        RefuseOverlap(columns);
        NodeTable table = NodeTable.Read(path, nodes, options, work);
        NodeHeader header = NodeHeader.Find(table)
            ?? throw new ForewarnException(
                $"'{table.Source.Name}' has only one column. A list of {Setting.Cases} needs an id and a date "
                    + "on each row, under the header node,date."
            );
        if (header.Data.Count == 0)
        {
            throw new ForewarnException($"'{table.Source.Name}' has a header but no rows. Add a row for each case.");
        }

        header = header.WithJoined(table, Setting.CaseNode, columns.Node);
        ColumnChooser chooser = header.Chooser(table, spreadsSample: true);
        CaseLayout layout = CaseLayout.Find(table, header.Data, chooser, columns);
        string account = $"Read cases from {table.Source.Name}: {CaseLayout.Describe(chooser)}";
        var file = new CaseListFile(table, header, layout, columns, options.SkipBadRows);
        return ErrorAccount.Under(account + ".", () => file.ReadRows(options, contactsFormat, account));
    }

    private static void RefuseOverlap(CaseColumns columns)
    {
        string? both = columns.Positive.FirstOrDefault(value =>
            columns.Negative.Any(other => ResultWords.AreSame(value, other))
        );
        if (both is not null)
        {
            throw new ForewarnException(
                $"'{both}' is given to both {Setting.Positive} and {Setting.Negative}. Give it to one of them."
            );
        }
    }

    private CaseList ReadRows(ReadOptions options, TimeFormat? contactsFormat, string account)
    {
        List<TextRow> data = header.Data.FindAll(row => !row.IsMarked || NodeOf(row) >= 0);
        List<TextRow> known = data.FindAll(row => NodeOf(row) >= 0);
        List<string> unknownIds = UnknownIds(data, known);
        Dictionary<string, ResultKind> kinds = Kinds(known);
        List<TextRow> decided = known.FindAll(row => kinds[ResultOf(row)] != ResultKind.Undecided);

        var times = new CaseTimes(table.Source, data, layout, options, contactsFormat);
        List<TestResult> results = [];
        foreach (TextRow row in decided)
        {
            if (ToResult(row, kinds[ResultOf(row)] == ResultKind.Positive, times) is TestResult result)
            {
                results.Add(result);
            }
        }

        RefuseOtherKindOfTime(results, contactsFormat);
        if (faults.Count > 0)
        {
            warnings.Add($"Skipped {Words.Count(faults.Count, "row")} of the cases. The first: {faults[0]}.");
        }

        int positives = results.Count(result => result.IsPositive);
        int undecided = known.Count - decided.Count;
        string noResult = layout.Result is null ? "; no result column, so every row is a positive" : "";
        return new CaseList
        {
            Results = results,
            Rows = data.Count,
            Undecided = undecided,
            UnknownIds = unknownIds,
            Warnings = warnings,
            Account =
            [
                $"{account}; times are {times.Format.Describe()}{noResult}.",
                .. table.Notes.Account,
                Tally(data.Count, positives, results.Count - positives, undecided, data.Count - known.Count),
            ],
        };
    }

    private static string Tally(int rows, int positives, int negatives, int undecided, int unknown)
    {
        string tally = $"{Words.Count(rows, "row")} of cases: {Words.Whole(positives)} positive";
        tally += negatives > 0 ? $", {Words.Whole(negatives)} negative" : "";
        tally += undecided > 0 ? $", {Words.Whole(undecided)} suspect, pending or inconclusive" : "";
        tally += unknown > 0 ? $", {Words.Whole(unknown)} without a known id" : "";
        return tally + ".";
    }

    private int NodeOf(TextRow row) => table.NodeOf(row[layout.Node.Index]);

    private string ResultOf(TextRow row) => layout.Result is null ? "" : row[layout.Result.Index];

    private string Cell(TextRow row, InputColumn column) =>
        $"{table.Source.Place(row.Line)}, column {column.Label}: {CellText.Quote(row[column.Index])}";

    private List<string> UnknownIds(List<TextRow> data, List<TextRow> known)
    {
        List<TextRow> others = data.FindAll(row => NodeOf(row) < 0);
        List<string> unknown = [.. others.Select(row => row[layout.Node.Index]).Distinct()];
        if (known.Count == 0)
        {
            throw new ForewarnException(
                $"No id in column {layout.Node.Label} of '{Name}' is a known node. {table.Unmatched(unknown)} "
                    + $"Correct the ids, name their column with {Setting.CaseNode}, "
                    + $"or list nodes that have no contacts in {Setting.Attributes}."
            );
        }

        if (unknown.Count > 0)
        {
            int matched = known.Select(NodeOf).Distinct().Count();
            warnings.Add(
                $"{Words.Whole(matched)} of the {Words.Count(matched + unknown.Count, "id")} in '{Name}' matched a "
                    + $"known node. The others were left out, from line {Words.Whole(others[0].Line)} on. "
                    + table.Unmatched(unknown)
            );
        }

        return unknown;
    }

    /// <summary>What each distinct result means.</summary>
    private Dictionary<string, ResultKind> Kinds(List<TextRow> rows)
    {
        if (layout.Result is null)
        {
            return new() { [""] = ResultKind.Positive };
        }

        List<TextRow> firsts = [.. rows.DistinctBy(ResultOf)];
        Dictionary<string, ResultKind> kinds = firsts.ToDictionary(ResultOf, row => words.KindOf(ResultOf(row)));
        if (firsts.Find(row => ResultOf(row).Length == 0) is TextRow blank)
        {
            warnings.Add($"{table.Source.Place(blank.Line)} has no result. Such rows are no evidence.");
        }

        List<TextRow> strange = firsts.FindAll(row => kinds[ResultOf(row)] == ResultKind.Unknown);
        if (strange.Count == 0)
        {
            return kinds;
        }

        List<string> values = strange.ConvertAll(ResultOf);
        if (!words.IsComplete)
        {
            throw UnknownResult(strange[0], values);
        }

        warnings.Add(
            $"Results in '{Name}' such as {CellText.Examples(values)} are named by neither {Setting.Positive} "
                + $"nor {Setting.Negative}, so they are no evidence."
        );
        values.ForEach(value => kinds[value] = ResultKind.Undecided);
        return kinds;
    }

    private ForewarnException UnknownResult(TextRow row, List<string> values)
    {
        InputChoice[] choices = [.. values.Take(MostChoices).Select(value => new InputChoice(value, value))];
        InputQuestion Which(Setting setting) =>
            new(
                $"Which result in '{Name}' means {setting.Name}?",
                setting,
                [.. choices, new InputChoice(setting.Name, "None of these")]
            );

        string others = values.Count > 1 ? $", and neither is {CellText.Examples(values.Skip(1))}" : "";
        return new ForewarnException(
            $"{Cell(row, layout.Result!)} is not a known result{others}. Write positive, negative or pending, or name "
                + $"the values with {Setting.Positive} and {Setting.Negative}; once both are given, any other value "
                + $"is no evidence. If this column is not the result, name another with {Setting.CaseResult}."
        )
        {
            Questions = [Which(Setting.Positive), Which(Setting.Negative)],
        };
    }

    private TestResult? ToResult(TextRow row, bool isPositive, CaseTimes times)
    {
        if (header.Names is not null && table.Source.Delimiter is not null && row.HasCellsFrom(header.Names.Length))
        {
            return Fault($"{table.Source.Place(row.Line)} has more columns than the header");
        }

        string expected = $"the column is read as {times.Format.Describe()}";
        if (times.Of(row[layout.Date.Index]) is not Moment date)
        {
            return Fault($"{Cell(row, layout.Date)} is not a date; {expected}");
        }

        string since = layout.InfectedSince is null ? "" : row[layout.InfectedSince.Index];
        if (times.Of(since) is null && !CellText.IsMissing(since))
        {
            return Fault($"{Cell(row, layout.InfectedSince!)} is not a date; {expected}");
        }

        string isolated = layout.Isolated is null ? "" : row[layout.Isolated.Index];
        bool isYes = ResultWords.IsYes(isolated) || (isolated == "1" && times.AreDates);
        bool isNo = ResultWords.IsNo(isolated) || (isolated == "0" && times.AreDates) || CellText.IsMissing(isolated);
        if (!isYes && !isNo && times.Of(isolated) is null)
        {
            return Fault($"{Cell(row, layout.Isolated!)} is neither a date nor yes or no");
        }

        return new TestResult(NodeOf(row), date, isPositive, table.Source.Place(row.Line))
        {
            InfectedSince = times.Of(since),
            Isolated = isYes ? date : times.Of(isolated),
        };
    }

    private TestResult? Fault(string fault)
    {
        if (!skipsBadRows)
        {
            throw new ForewarnException(
                $"{fault}. {SkipReasons.Remedy} If another column holds the date, name it with {Setting.CaseDate}."
            );
        }

        faults.Add(fault);
        return null;
    }

    private static void RefuseOtherKindOfTime(List<TestResult> results, TimeFormat? contactsFormat)
    {
        bool contactsHaveDates = contactsFormat != TimeFormat.Number;
        if (contactsFormat is not null && results is [TestResult first, ..] && first.Date.IsDate != contactsHaveDates)
        {
            throw new ForewarnException(
                $"{first.Place} has the {(first.Date.IsDate ? "date" : "number")} {first.Date}, but the times of the "
                    + $"contacts are {contactsFormat.Value.Describe()}. Give both the same kind of time, "
                    + $"or check {Setting.CaseDate} and {Setting.DateFormat}."
            );
        }
    }
}
