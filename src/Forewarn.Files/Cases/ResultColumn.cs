namespace Forewarn.Files;

/// <summary>
/// Finds the column of results. Without one every row is a positive, so any column that could say otherwise has to be
/// settled, in whatever language it is.
/// </summary>
internal sealed class ResultColumn(DatedList list, InputColumn? node, InputColumn? date)
{
    private const int MostShown = 6;

    private static readonly string[] ResultNames = ColumnNames.List(
        "result results resultat resultado ergebnis befund risultato esito"
    );

    // Names that often stand over something else, such as whether an outbreak is closed.
    private static readonly string[] LikelyNames = ColumnNames.List(
        "status outcome classification diagnosis positive negative infected confirmed test pcr elisa statut estado stato"
    );

    private readonly ColumnChooser chooser = list.Chooser;
    private readonly ResultWords words = new(list.Context.Given);

    /// <summary>Null when every row is a positive, or when the chooser has been given a question.</summary>
    public InputColumn? Choose()
    {
        List<InputColumn> free = chooser.Free.FindAll(column => !HoldsDates(column));
        List<InputColumn> named = free.FindAll(column => column.Says(ResultNames));
        List<InputColumn> plain = named.FindAll(column => ResultNames.Contains(column.Key));
        List<InputColumn> doubtful = free.FindAll(CouldBeResult);
        List<InputColumn> best = new[]
        {
            plain,
            named,
            free.FindAll(IsNamedByUser),
            doubtful.FindAll(IsAllKnown),
        }.FirstOrDefault(columns => columns.Count > 0, []);
        if (best is not [InputColumn only])
        {
            Ask([.. best.Union(best.Count > 0 ? [] : doubtful)]);
            return null;
        }

        // "Confirmed" may be said of a negative, so it is not enough to pass over the other columns. Nor is a strange name.
        List<string> values = list.Filter.ValuesOf(only);
        bool onlyConfirms = values.Exists(ResultWords.SaysConfirmed) && !Kinds(only).Contains(ResultKind.Negative);
        bool isKnown = only.Says([.. ResultNames, .. LikelyNames]) && !Kinds(only).Contains(ResultKind.Unknown);
        bool isSure = IsNamedByUser(only) || (!onlyConfirms && (plain.Count > 0 || isKnown));
        List<InputColumn> rivals = doubtful.FindAll(other => other != only && (!isSure || Contradicts(other, only)));
        if (rivals.Count > 0)
        {
            Ask([only, .. rivals]);
            return null;
        }

        return chooser.Take(Setting.CaseResult, only);
    }

    private static bool HoldsDates(InputColumn column) =>
        column.HoldsDates || (ColumnNames.SaysDate(column.Name) && column.Values.TrueForAll(CellText.HasDigit));

    private List<ResultKind> Kinds(InputColumn column) => list.Filter.ValuesOf(column).ConvertAll(words.KindOf);

    private bool IsNamedByUser(InputColumn column) => list.Filter.ValuesOf(column).Exists(words.IsNamedWord);

    private bool IsAllKnown(InputColumn column)
    {
        List<string> values = list.Filter.ValuesOf(column);
        bool fitsUser =
            values.Exists(words.IsNamedPositive) || (words.HasThreshold && values.Exists(NumberText.IsNumber));
        return fitsUser || (values.Exists(ResultWords.IsPlainPositive) && !Kinds(column).Contains(ResultKind.Unknown));
    }

    private bool CouldBeResult(InputColumn column)
    {
        List<string> values = list.Filter.ValuesOf(column);
        bool isOnEveryRow = list.Filter.Kept.TrueForAll(row => !CellText.IsMissing(row[column.Index]));
        bool isChosen = values.Count == 1 && list.Filter.Covers(column.Index);
        if (values.Count == 0)
        {
            // No result may have come back yet.
            return column.Says(LikelyNames);
        }

        if (isChosen || (isOnEveryRow && values.TrueForAll(ResultWords.IsPlainPositive)))
        {
            return false;
        }

        bool areSigns =
            values.Contains("+") || (values.Contains("0") && values.TrueForAll(value => value is "0" or "1"));
        if (areSigns || values.Exists(ResultWords.DoubtsInfection) || values.Exists(ResultWords.IsNo))
        {
            return true;
        }

        // Beside a date of confirmation, a status is that of the outbreak: open or closed.
        if (column.Key == "status" && date is not null && ResultWords.SaysConfirmed(date.Name))
        {
            return false;
        }

        return column.Says([.. ResultNames, .. LikelyNames]) || !InnocentColumns.Has(column, values, list, node);
    }

    private bool Contradicts(InputColumn other, InputColumn result)
    {
        bool Differs(TextRow row)
        {
            string cell = row[other.Index];
            return words.KindOf(row[result.Index]) == ResultKind.Positive
                ? ResultWords.SoundsNegative(cell)
                : (ResultWords.IsPlainPositive(cell) && !ResultWords.SaysConfirmed(cell))
                    || ResultWords.SoundsPositive(cell);
        }

        return list.Filter.Kept.Exists(Differs);
    }

    private void Ask(List<InputColumn> columns)
    {
        if (columns.Count == 0)
        {
            return;
        }

        string Shown(InputColumn column)
        {
            List<string> values = list.Filter.ValuesOf(column);
            string more = values.Count > MostShown ? ", …" : "";
            return values.Count == 0
                ? $"{column.Label} is blank"
                : $"{column.Label} has {string.Join(", ", values.Take(MostShown).Select(CellText.Quote))}{more}";
        }

        string labels = string.Join(" or ", columns.Select(column => column.Label));
        string text =
            $"In '{list.Name}', {labels} may hold the result: {string.Join("; ", columns.Select(Shown))}. "
            + "If not, every row is a positive.";
        chooser.Ask(Setting.CaseResult, text, columns, mayBeNone: true);
        if (columns.Exists(column => column.Values.Exists(NumberText.IsNumber)))
        {
            chooser.Add(
                $"For numbers, add a threshold, such as {Setting.Positive} \">0\" or {Setting.Positive} \"<35\"."
            );
        }
    }
}
