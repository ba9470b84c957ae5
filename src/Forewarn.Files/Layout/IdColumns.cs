namespace Forewarn.Files;

/// <summary>Finds the source and the target in a table with a header.</summary>
internal static class IdColumns
{
    public static readonly string StaysHint =
        $"If each row is a stay, an arrival or a departure, name {Setting.Subject} and {Setting.Place} instead.";

    private static readonly string[] CaseNames = ["case", "caseid", "id"];

    public static void ChooseByName(ColumnChooser chooser)
    {
        // In "animal, holding, from, to" the names fit and the content does not.
        List<InputColumn> Named(Role role) =>
            chooser.Free.FindAll(column => ColumnNames.RoleOf(column.Name) == role && !HoldsTimes(column));
        if (chooser.Lacks(Setting.Source))
        {
            chooser.Choose(Setting.Source, "the source", Named(Role.Source));
        }

        if (chooser.Lacks(Setting.Target))
        {
            // A line list names each case's infector.
            List<InputColumn> targets = Named(Role.Target);
            if (targets.Count == 0 && chooser.With(Setting.Source) is [{ Words: ["infector", ..] }])
            {
                targets = chooser.Free.FindAll(column => CaseNames.Contains(column.Key) && !column.CountsRows);
            }

            chooser.Choose(Setting.Target, "the target", targets);
        }
    }

    public static void AskForTheRest(ColumnChooser chooser)
    {
        // Two columns are an edge list, whatever their names. In a wider table the last one left could be anything.
        List<Setting> lacking = Lacking(chooser);
        if (chooser.Columns.Count == 2 && chooser.Free.Count == lacking.Count && !chooser.Free.Exists(HoldsTimes))
        {
            lacking.ForEach(role => chooser.Take(role, chooser.Free[0]));
            return;
        }

        string sentence =
            $"It is not clear which columns of '{chooser.TableName}' hold the source and the target. "
            + $"Name them with {Setting.Source} and {Setting.Target}. {StaysHint}";
        Ask(chooser, sentence);
    }

    /// <summary>Asks for whichever of the source and the target is not settled, in one sentence.</summary>
    public static void Ask(ColumnChooser chooser, string sentence)
    {
        foreach (Setting role in Lacking(chooser))
        {
            string text = $"Which column of '{chooser.TableName}' holds the {role.Name}?";
            chooser.Ask(new InputQuestion(text, role, chooser.ChoicesOf(Offered(chooser))), sentence);
        }
    }

    public static List<Setting> Lacking(ColumnChooser chooser)
    {
        List<Setting> ends = [Setting.Source, Setting.Target];
        return ends.FindAll(chooser.Lacks);
    }

    /// <summary>The free columns, with those that hold times last.</summary>
    public static List<InputColumn> Offered(ColumnChooser chooser) => [.. chooser.Free.OrderBy(HoldsTimes)];

    // Some ids can be read as dates, such as 12/03/1045, but then hardly all of a column are recent ones.
    private static bool HoldsTimes(InputColumn column) =>
        column.HoldsDates ? column.Mostly(IsRecentDate) : column.Mostly(Clock.IsClock);

    private static bool IsRecentDate(string cell)
    {
        const double Year1950 = -631_152_000;
        bool isDate = DateText.TryParse(cell, out DateText date) && !NumberText.IsNumber(cell) && !date.IsYearAndNumber;
        return isDate
            && double.MaxNumber(date.Resolve(TimeFormat.DayFirst), date.Resolve(TimeFormat.MonthFirst)) > Year1950;
    }
}
