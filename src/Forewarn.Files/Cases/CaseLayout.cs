namespace Forewarn.Files;

/// <summary>Which columns of a case list hold what.</summary>
internal sealed record CaseLayout(
    InputColumn Node,
    InputColumn Date,
    InputColumn? Result,
    InputColumn? InfectedSince,
    InputColumn? Isolated
)
{
    private static readonly Setting InfectedSinceRole = new("infected_since");
    private static readonly Setting IsolatedRole = new("isolated");

    private static readonly string[] ResultNames =
        "result results resultat resultado ergebnis befund risultato esito".Split(' ');

    // Names that often stand over something else, such as whether an outbreak is closed.
    private static readonly string[] DoubtfulResultNames = (
        "status outcome classification diagnosis positive negative infected confirmed case test pcr elisa "
        + "statut estado stato"
    ).Split(' ');

    /// <exception cref="ForewarnException">The table leaves a column open.</exception>
    public static CaseLayout Find(NodeTable table, List<TextRow> data, ColumnChooser chooser, CaseColumns given)
    {
        InputColumn? node = chooser.Given(Setting.CaseNode, given.Node);
        InputColumn? date = chooser.Given(Setting.CaseDate, given.Date);
        InputColumn? result = chooser.Given(Setting.CaseResult, given.Result);
        InputColumn? infectedSince = Optional(chooser, InfectedSinceRole);
        InputColumn? isolated = Optional(chooser, IsolatedRole);
        node ??= IdColumn.Choose(table, data, chooser, Setting.CaseNode);
        date ??= ChooseDate(chooser);
        if (given.Result is null)
        {
            result = ChooseResult(chooser, data, given);
        }

        chooser.Finish();
        if (node is null || date is null)
        {
            throw new ForewarnException(
                $"'{chooser.TableName}' needs a column of ids and one of dates, as in node,date. {chooser.Listing}"
            );
        }

        return new CaseLayout(node, date, result, infectedSince, isolated);
    }

    public static string Describe(ColumnChooser chooser) =>
        chooser.Describe(Setting.CaseNode, Setting.CaseDate, Setting.CaseResult, InfectedSinceRole, IsolatedRole);

    private static InputColumn? Optional(ColumnChooser chooser, Setting role) =>
        chooser.Free.Find(column => column.Key == ColumnNames.Key(role.Name)) is InputColumn found
            ? chooser.Take(role, found)
            : null;

    private static InputColumn? ChooseDate(ColumnChooser chooser)
    {
        static int Rank(InputColumn column)
        {
            if (column.Key == "date")
            {
                return 2;
            }

            // A date that is blank in the first rows may still be the one that counts.
            bool isNamed = ColumnNames.RoleOf(column.Name) == Role.Time;
            return column.HoldsDates || (isNamed && ColumnNames.SaysDate(column.Name)) ? 1 : 0;
        }

        List<InputColumn> free = chooser.Free;
        List<InputColumn> candidates = ColumnChooser.Best(free, Rank);
        if (candidates.Count == 0)
        {
            candidates = free.FindAll(column =>
                column.HoldsNumbers && (!chooser.HasHeader || ColumnNames.RoleOf(column.Name) == Role.Time)
            );
        }

        if (free.Count > 0 && candidates.TrueForAll(column => ColumnNames.SaysBirth(column.Name)))
        {
            string text = $"It is not clear which column of '{chooser.TableName}' holds the date of a case.";
            chooser.Ask(Setting.CaseDate, text, free);
            return null;
        }

        candidates.RemoveAll(column => ColumnNames.SaysBirth(column.Name));
        return chooser.Choose(Setting.CaseDate, "the date that counts", candidates);
    }

    private static InputColumn? ChooseResult(ColumnChooser chooser, List<TextRow> data, CaseColumns given)
    {
        var words = new ResultWords(given);
        List<InputColumn> free = chooser.Free.FindAll(column =>
            !column.HoldsDates && !ColumnNames.SaysDate(column.Name)
        );
        List<InputColumn> named = free.FindAll(column => column.Says(ResultNames));
        if (named.Count > 0)
        {
            List<InputColumn> plain = named.FindAll(column => column.Key == "result");
            return chooser.Choose(Setting.CaseResult, "the result", plain.Count > 0 ? plain : named, mayBeNone: true);
        }

        // Without a result every row is a positive, so any column that may say otherwise has to be settled.
        List<InputColumn> doubtful = [];
        List<InputColumn> clear = [];
        foreach (InputColumn column in free)
        {
            string[] values = [.. data.Select(row => row[column.Index]).Where(cell => cell.Length > 0).Distinct()];
            ResultKind[] kinds = [.. values.Where(cell => !CellText.IsMissing(cell)).Select(words.KindOf)];
            bool isCoded = values.Length > 1 && (column.HoldsFlags || column.Values.TrueForAll(v => v.Length == 1));
            bool isNamed = column.Says(DoubtfulResultNames) || !chooser.HasHeader;
            bool hasNegative = kinds.Contains(ResultKind.Negative);
            bool hasPositive = kinds.Contains(ResultKind.Positive);
            if (hasNegative && hasPositive && !kinds.Contains(ResultKind.Unknown))
            {
                clear.Add(column);
            }

            bool isMixed = kinds.Contains(ResultKind.Undecided) || (hasPositive && kinds.Length > 1);
            if (hasNegative || (isNamed && (isCoded || isMixed)) || (given.Positive.Count > 0 && hasPositive))
            {
                doubtful.Add(column);
            }
        }

        if (doubtful is [InputColumn only] && (clear.Contains(only) || given.Positive.Count > 0))
        {
            return chooser.Take(Setting.CaseResult, only);
        }

        if (doubtful.Count > 0)
        {
            string labels = string.Join(" or ", doubtful.Select(column => column.Label));
            string text = $"In '{chooser.TableName}', {labels} may hold the result. If not, every row is a positive.";
            chooser.Ask(Setting.CaseResult, text, doubtful, mayBeNone: true);
        }

        return null;
    }
}
