namespace Forewarn.Files;

/// <summary>
/// In a list without results, a row is a case by having a date. This weighs the other columns of dates, whose order
/// shows what they are: an earlier one is a suspicion, and a later one may be the confirmation.
/// </summary>
internal sealed class OtherDates
{
    private readonly DatedList list;
    private readonly ListTimes times;
    private readonly InputColumn date;
    private readonly List<InputColumn> earlier = [];
    private readonly List<InputColumn> later = [];

    public OtherDates(DatedList list, List<ListRow> rows, InputColumn date, ListTimes times)
    {
        this.list = list;
        this.times = times;
        this.date = date;
        foreach (
            InputColumn other in list.Chooser.Free.Where(one => one.HoldsDates && !ColumnNames.SaysOtherTime(one.Name))
        )
        {
            double[] leads =
            [
                .. rows.Select(row => times.OfOther(row[other])?.Value - times.Of(row[date])?.Value).OfType<double>(),
            ];
            bool isBefore = leads.Any(lead => lead < 0);
            bool isAfter = leads.Any(lead => lead > 0);
            if (ResultWords.SaysConfirmed(date.Name) || (isBefore && !isAfter))
            {
                earlier.Add(other);
            }
            else if (ResultWords.SaysConfirmed(other.Name) || (isAfter && !isBefore))
            {
                later.Add(other);
            }
        }

        later.ForEach(other => CheckUnconfirmed(rows, other));
    }

    /// <summary>For a row without the date that counts, when it was suspected.</summary>
    public Moment? SuspicionOf(ListRow row) => FirstOf(row, earlier);

    /// <summary>For such a row, a later date, which shows that it got past that one.</summary>
    public Moment? StandInOf(ListRow row) => FirstOf(row, later);

    private Moment? FirstOf(ListRow row, List<InputColumn> columns) =>
        CellText.IsMissing(row[date])
            ? columns.Select(other => times.OfOther(row[other])).MinBy(time => time?.Value)
            : null;

    private void CheckUnconfirmed(List<ListRow> rows, InputColumn other)
    {
        List<ListRow> open = rows.FindAll(row => CellText.IsMissing(row[other]) && !CellText.IsMissing(row[date]));
        CaseColumns given = list.Context.Given;
        if (open.Count == 0 || given.Result is not null)
        {
            return;
        }

        string text =
            $"In '{list.Name}', the later date {other.Label} is blank for {CellText.Examples(open.Select(row => row.Id))}. "
            + "If it is the date of confirmation, such rows are suspects and no cases.";
        if (given.Date is not null)
        {
            list.Warnings.Add($"{text} They count as cases, because {Setting.CaseDate} names {date.Label}.");
            return;
        }

        list.Chooser.Ask(Setting.CaseDate, text, [other, date]);
        list.Chooser.Finish();
    }
}
