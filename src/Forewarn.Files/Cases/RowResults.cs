namespace Forewarn.Files;

/// <summary>What each row of a list of cases says: positive, negative, suspect or nothing.</summary>
internal sealed class RowResults
{
    private const int MostChoices = 20;

    private readonly DatedList list;
    private readonly CaseLayout layout;
    private readonly Dictionary<string, ResultKind> kinds = [];

    /// <exception cref="ForewarnException">A result is not known.</exception>
    public RowResults(DatedList list, CaseLayout layout, List<ListRow> rows, CaseColumns given)
    {
        this.list = list;
        this.layout = layout;
        if (layout.Result is not InputColumn column)
        {
            return;
        }

        var words = new ResultWords(given);
        List<ListRow> firsts = [.. rows.DistinctBy(row => row[column])];
        firsts.ForEach(row => kinds[row[column]] = words.KindOf(row[column]));
        if (rows.Find(row => row[column].Length == 0 && !HasEvent(row)) is ListRow blank)
        {
            list.Warnings.Add($"{list.Place(blank.Text)} has no result. Such rows are no evidence.");
        }

        List<ListRow> strange = firsts.FindAll(row => kinds[row[column]] == ResultKind.Unknown);
        List<string> values = strange.ConvertAll(row => row[column]);
        if (values.Count == 0)
        {
            return;
        }

        if (!words.IsComplete)
        {
            throw UnknownResult(strange[0], values);
        }

        list.Warnings.Add(
            $"Results in '{list.Name}' such as {CellText.Examples(values)} are named by neither {Setting.Positive} "
                + $"nor {Setting.Negative}, so they are no evidence."
        );
        values.ForEach(value => kinds[value] = ResultKind.Undecided);
    }

    public ResultKind Of(ListRow row)
    {
        if (layout.Result is not null)
        {
            return kinds[row[layout.Result]];
        }

        bool isUnconfirmed = layout.Date is null || (CellText.IsMissing(row[layout.Date]) && HasEvent(row));
        return isUnconfirmed ? ResultKind.Undecided : ResultKind.Positive;
    }

    private bool HasEvent(ListRow row) => layout.Events.Exists(one => !CellText.IsMissing(row[one.Column]));

    private ForewarnException UnknownResult(ListRow row, List<string> values)
    {
        InputChoice[] choices = [.. values.Take(MostChoices).Select(value => new InputChoice(value, value))];
        InputQuestion Which(Setting setting) =>
            new(
                $"Which result in '{list.Name}' means {setting.Name}?",
                setting,
                [.. choices, new InputChoice(setting.Name, "None of these")]
            );

        string others = values.Count > 1 ? $", and neither is {CellText.Examples(values.Skip(1))}" : "";
        return new ForewarnException(
            $"{list.Cell(row.Text, layout.Result!)} is not a known result{others}. Write positive, negative or "
                + $"pending, or name the values with {Setting.Positive} and {Setting.Negative}; once both are given, "
                + $"any other value is no evidence. If this column is not the result, name another with "
                + $"{Setting.CaseResult}."
        )
        {
            Questions = [Which(Setting.Positive), Which(Setting.Negative)],
        };
    }
}
