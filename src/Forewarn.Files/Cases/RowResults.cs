using System.Text;

namespace Forewarn.Files;

/// <summary>What each row of a list of cases says, and of which day: positive, negative, suspect or nothing.</summary>
internal sealed class RowResults
{
    private const int MostChoices = 20;

    private readonly DatedList list;
    private readonly CaseLayout layout;
    private readonly ListTimes times;
    private readonly OtherDates? others;
    private readonly Dictionary<string, ResultKind> kinds = [];

    /// <exception cref="ForewarnException">The result of a known node is not known.</exception>
    public RowResults(DatedList list, CaseLayout layout, List<ListRow> rows, ListTimes times)
    {
        this.list = list;
        this.layout = layout;
        this.times = times;
        List<ListRow> known = rows.FindAll(row => row.IsKnown);
        if (layout.Result is not null)
        {
            ReadValues(rows, layout.Result);
            CheckValues(known, layout.Result);
        }
        else if (layout.Date is not null)
        {
            others = new OtherDates(list, known, layout.Date, times);
            ReportUndated(known.FindAll(row => CellText.IsMissing(row[layout.Date])), layout.Date);
        }
    }

    public ResultKind Of(ListRow row)
    {
        if (layout.Result is not null)
        {
            return kinds[row[layout.Result]];
        }

        if (!CellText.IsMissing(row[layout.Date]) || others?.StandInOf(row) is not null)
        {
            return ResultKind.Positive;
        }

        bool isSuspected = layout.Events.Exists(one => one.Kind == NodeEventKind.Suspected && Has(row, one));
        if (isSuspected || others?.SuspicionOf(row) is not null)
        {
            return ResultKind.Suspect;
        }

        // What is left is a positive that lacks its date, which is a fault.
        return layout.Date is null || HasEvent(row) ? ResultKind.Undecided : ResultKind.Positive;
    }

    public Moment? DateOf(ListRow row) =>
        times.Of(row[layout.Date]) ?? others?.StandInOf(row) ?? others?.SuspicionOf(row);

    private static bool Has(ListRow row, EventColumn one) =>
        !CellText.IsMissing(row[one.Column]) && !ResultWords.IsNo(row[one.Column]);

    private bool HasEvent(ListRow row) => layout.Events.Exists(one => Has(row, one));

    private void ReadValues(List<ListRow> rows, InputColumn column)
    {
        var words = new ResultWords(list.Context.Given);
        List<ListRow> firsts = [.. rows.DistinctBy(row => row[column])];
        var cells = new DistinctCells();
        int[] positions = [.. firsts.Select(row => cells.Add(Encoding.UTF8.GetBytes(row[column]), row.Text.Line))];
        double[]? numbers = words.HasThreshold
            ? NumberColumnReader.Read(new ColumnValues(list.Table.Source, column.Label, cells), list.Context.Options)
            : null;
        foreach (var (row, position) in firsts.Zip(positions))
        {
            kinds[row[column]] = words.KindOf(row[column], numbers?[position] ?? double.NaN);
        }
    }

    private void CheckValues(List<ListRow> rows, InputColumn column)
    {
        if (rows.Find(row => row[column].Length == 0 && !HasEvent(row)) is ListRow blank)
        {
            list.Warnings.Add($"{list.Place(blank.Text)} has no result. Such rows are no evidence.");
        }

        List<ListRow> strange = [.. rows.Where(row => Of(row) == ResultKind.Unknown).DistinctBy(row => row[column])];
        List<string> values = strange.ConvertAll(row => row[column]);
        if (values.Count == 0)
        {
            return;
        }

        if (list.Context.Given is not { Positive.Count: > 0, Negative.Count: > 0 })
        {
            throw UnknownResult(strange[0], values);
        }

        list.Warnings.Add(
            $"Results in '{list.Name}' such as {CellText.Examples(values)} are named by neither {Setting.Positive} "
                + $"nor {Setting.Negative}, so they are no evidence."
        );
        values.ForEach(value => kinds[value] = ResultKind.Undecided);
    }

    private void ReportUndated(List<ListRow> undated, InputColumn date)
    {
        void Report(List<string> lines, Func<ListRow, bool> isOne, string outcome)
        {
            List<string> ids = [.. undated.Where(isOne).Select(row => CellText.Quote(row.Id))];
            if (ids.Count > 0)
            {
                lines.Add($"In '{list.Name}', {date.Label} is blank for {string.Join(", ", ids)}. {outcome}");
            }
        }

        // Under a name that says confirmation, a blank can mean nothing else.
        List<string> lines = ResultWords.SaysConfirmed(date.Name) ? list.Table.Notes.Account : list.Warnings;
        Report(lines, row => Of(row) == ResultKind.Suspect, "Each is a suspect, from its earlier date.");
        Report(lines, row => Of(row) == ResultKind.Undecided, "None is a case, but their other dates count.");
        Report(list.Warnings, row => others!.StandInOf(row) is not null, "Each is a case, from its later date.");
    }

    private ForewarnException UnknownResult(ListRow row, List<string> values)
    {
        InputChoice[] choices = [.. values.Take(MostChoices).Select(value => new InputChoice(value, value))];
        InputQuestion Which(Setting setting) =>
            new(
                $"Which result in '{list.Name}' means {setting.Name}?",
                setting,
                [.. choices, new InputChoice(setting.Name, "None of these")]
            );

        string rest = values.Count > 1 ? $", and neither is {CellText.Examples(values.Skip(1))}" : "";
        string threshold = values.Exists(NumberText.IsNumber) ? " or a threshold such as \">0\" or \"<35\"" : "";
        return new ForewarnException(
            $"{list.Cell(row.Text, layout.Result!)} is not a known result{rest}. Write positive, negative or "
                + $"pending, or name the values{threshold} with {Setting.Positive} and {Setting.Negative}; once both "
                + "are given, any other value is no evidence. If this column is not the result, name another with "
                + $"{Setting.CaseResult}."
        )
        {
            Questions = [Which(Setting.Positive), Which(Setting.Negative)],
        };
    }
}
