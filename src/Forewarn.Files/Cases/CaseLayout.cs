namespace Forewarn.Files;

/// <summary>Which columns of a case list hold what.</summary>
/// <param name="Node">The ids.</param>
/// <param name="Date">The date of the result. Null when the list has only the dates of events, and so no results.</param>
/// <param name="Result">Null when every dated row is a positive.</param>
/// <param name="Events">The dates of suspicion, isolation, removal and cleaning.</param>
internal sealed record CaseLayout(InputColumn Node, InputColumn? Date, InputColumn? Result, List<EventColumn> Events)
{
    private static readonly Setting InfectedSinceRole = new("infected_since");

    private static readonly string[] ResultNames =
        "result results resultat resultado ergebnis befund risultato esito".Split(' ');

    // Names that often stand over something else, such as whether an outbreak is closed.
    private static readonly string[] DoubtfulResultNames = (
        "status outcome classification diagnosis positive negative infected confirmed case test pcr elisa "
        + "statut estado stato"
    ).Split(' ');

    public InputColumn? InfectedSince { get; init; }

    public InputColumn? Sensitivity { get; init; }

    /// <exception cref="ForewarnException">The table leaves a column open.</exception>
    public static CaseLayout Find(DatedList list, CaseColumns given)
    {
        ColumnChooser chooser = list.Chooser;
        InputColumn? node = chooser.Given(Setting.CaseNode, given.Node);
        InputColumn? date = chooser.Given(Setting.CaseDate, given.Date);
        InputColumn? result = chooser.Given(Setting.CaseResult, given.Result);
        List<EventColumn> events = ChooseEvents(chooser, given);
        InputColumn? infectedSince = Optional(chooser, InfectedSinceRole, column => column.Key == "infectedsince");
        InputColumn? sensitivity = Optional(chooser, Setting.Sensitivity, IsSensitivity);
        node ??= list.ChooseNode();
        if (date is null && (events.Count == 0 || ListDates.Among(chooser).Count > 0))
        {
            date = ListDates.Choose(chooser, list.Kind);
        }

        if (given.Result is null)
        {
            result = ChooseResult(chooser, list.Header.Data, given);
        }

        chooser.Finish();
        if (result is not null)
        {
            // A result with no date of its own is dated by the first thing that befell the node.
            date ??= events.FirstOrDefault()?.Column;
        }

        if (node is null || (date is null && events.Count == 0))
        {
            throw list.LacksColumns();
        }

        if (date is null)
        {
            list.Warnings.Add(
                $"'{list.Name}' has neither a result nor a date of confirmation, so no row is a case. If every row "
                    + $"is one, give {Setting.CaseDate} {chooser.TypedName(events[0].Column)}."
            );
        }

        return new CaseLayout(node, date, result, events) { InfectedSince = infectedSince, Sensitivity = sensitivity };
    }

    public static string Describe(ColumnChooser chooser) =>
        chooser.Describe(
            Setting.CaseNode,
            Setting.CaseDate,
            Setting.CaseResult,
            InfectedSinceRole,
            Setting.CaseSuspected,
            Setting.CaseIsolated,
            Setting.CaseRemoved,
            Setting.CaseCleaned,
            Setting.Sensitivity
        );

    private static InputColumn? Optional(ColumnChooser chooser, Setting role, Predicate<InputColumn> fits) =>
        chooser.Free.Find(fits) is InputColumn found ? chooser.Take(role, found) : null;

    // A laboratory's sensitivity to an antibiotic is a word.
    private static bool IsSensitivity(InputColumn column) =>
        column.Words.Contains("sensitivity") && column.Mostly(CellText.HasDigit);

    private static List<EventColumn> ChooseEvents(ColumnChooser chooser, CaseColumns given)
    {
        (NodeEventKind Kind, Setting Role, string? Typed)[] roles =
        [
            (NodeEventKind.Suspected, Setting.CaseSuspected, given.Suspected),
            (NodeEventKind.Isolated, Setting.CaseIsolated, given.Isolated),
            (NodeEventKind.Removed, Setting.CaseRemoved, given.Removed),
            (NodeEventKind.Cleaned, Setting.CaseCleaned, given.Cleaned),
        ];
        foreach (var (_, role, typed) in roles)
        {
            chooser.Given(role, typed);
        }

        foreach (var (kind, role, _) in roles.Where(one => one.Typed is null))
        {
            string meaning = $"the date on which a node was {role.Name.Split('-')[^1]}";
            chooser.Choose(role, meaning, EventColumn.Fitting(kind, chooser.Free), mayBeNone: true);
        }

        return [.. roles.SelectMany(one => chooser.With(one.Role).Select(column => new EventColumn(one.Kind, column)))];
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

            bool isMixed =
                kinds.Contains(ResultKind.Undecided)
                || kinds.Contains(ResultKind.Suspect)
                || (hasPositive && kinds.Length > 1);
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
