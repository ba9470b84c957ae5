namespace Forewarn.Files;

/// <summary>Keeps the rows of a list that meet the user's conditions, and asks for one where rows may not count.</summary>
internal sealed class ListFilter
{
    private const int MostChoices = 20;

    private readonly ColumnChooser chooser;
    private readonly Setting setting;
    private readonly ILookup<int, RowCondition> conditions;

    public ListFilter(
        ColumnChooser chooser,
        List<TextRow> data,
        Setting setting,
        IReadOnlyList<string> typed,
        ReadingNotes notes
    )
    {
        this.chooser = chooser;
        this.setting = setting;
        RowCondition[] all = [.. typed.Select(one => RowCondition.Find(one, chooser, setting))];
        conditions = all.ToLookup(condition => condition.Column);
        Kept = data.FindAll(Keeps);
        List<string> unmet =
        [
            .. all.Where(one => !data.Exists(row => one.Matches(row[one.Column]))).Select(one => one.Unmet(setting)),
        ];
        if (Kept.Count == 0 && data.Count > 0)
        {
            throw new ForewarnException(
                $"No row of '{chooser.TableName}' meets {setting}. {unmet.FirstOrDefault()}".TrimEnd()
            );
        }

        notes.Warnings.AddRange(unmet);
        if (all.Length > 0)
        {
            notes.Account.Add(
                $"Only rows of '{chooser.TableName}' with {string.Join(", ", typed)} count: "
                    + $"{Words.Whole(Kept.Count)} of {Words.Whole(data.Count)}."
            );
        }
    }

    public List<TextRow> Kept { get; }

    /// <summary>The columns that have neither a role nor a condition.</summary>
    public List<InputColumn> Unread => chooser.Free.FindAll(column => !Covers(column.Index));

    public bool Covers(int column) => conditions.Contains(column);

    public bool Keeps(TextRow row) => conditions.All(same => RowCondition.Keep(row[same.Key], [.. same]));

    /// <summary>The distinct cells of a column on the rows that count, without the gaps.</summary>
    public List<string> ValuesOf(InputColumn column) =>
        [.. Kept.Select(row => row[column.Index]).Where(cell => cell == "-" || !CellText.IsMissing(cell)).Distinct()];

    /// <summary>Adds a question for each column that marks some rows as deleted or cancelled.</summary>
    public void AskAboutDeleted()
    {
        foreach (InputColumn column in Unread)
        {
            if (
                DeletionColumn.Of(column, chooser) is DeletionColumn marks
                && ValuesOf(column).Find(marks.IsMark) is string mark
            )
            {
                var (question, sentence) = marks.Question(mark, chooser.TableName, setting);
                chooser.Ask(question, sentence);
            }
        }
    }

    /// <summary>Adds the question which of a column's values the rows that count have.</summary>
    /// <param name="column">The column.</param>
    /// <param name="doubt">What it seems to do, as in "names several diseases".</param>
    public void AskWhich(InputColumn column, string doubt)
    {
        string name = chooser.TypedName(column);
        List<string> values = ValuesOf(column);
        string text = $"Column {column.Label} of '{chooser.TableName}' {doubt}: {CellText.Examples(values)}.";
        InputChoice[] choices =
        [
            .. values.Take(MostChoices).Select(value => new InputChoice($"{name}={value}", $"Only {value}")),
            new($"{name}={RowCondition.Any}", "All rows count"),
        ];
        chooser.Ask(
            new InputQuestion(text, setting, choices),
            $"{text} Say which rows count, as in {setting} \"{choices[0].Value}\", or keep all with {setting} \"{choices[^1].Value}\"."
        );
    }
}
