namespace Forewarn.Files;

/// <summary>Asks which rows count when a laboratory's list is about several diseases.</summary>
internal static class DiseaseColumn
{
    private const int MostDiseases = 20;

    private static readonly string[] Names = ColumnNames.List(
        "disease pathogen agent analyte organism virus infection condition maladie enfermedad doenca krankheit "
            + "tierseuche erreger malattia"
    );

    private static readonly string[] Diseases = ColumnNames.List(
        "fmd fmdv asf asfv csf csfv hpai lpai aiv bvd bvdv btv ibr lsd ppr prrs prrsv ped pedv svd btb tb ehd "
            + "bluetongue influenza newcastle brucellosis brucella tuberculosis salmonella rabies anthrax swinefever "
            + "footandmouth covid sarscov2 mrsa"
    );

    public static bool IsNamedSo(InputColumn column) =>
        column.Words.LastOrDefault(word => word is not ("name" or "code" or "id" or "tested")) is string subject
        && Names.Contains(subject);

    public static bool IsDisease(string cell) =>
        ColumnNames.Key(cell) is string key
        && Array.Exists(Diseases, name =>
            key == name || (name.Length > 4 && key.Contains(name, StringComparison.Ordinal))
        );

    /// <summary>Adds a question for each column that may tell diseases apart.</summary>
    public static void Ask(DatedList list, InputColumn? node, InputColumn? date, InputColumn? result)
    {
        foreach (InputColumn column in list.Filter.Unread.Where(column => !column.HoldsDates))
        {
            List<string> values = [.. list.Filter.ValuesOf(column).DistinctBy(CellText.Fold)];
            if (values.Count < 2)
            {
                continue;
            }

            bool isFew = values.Count <= MostDiseases;
            if ((IsNamedSo(column) && !column.HoldsFlags) || (isFew && values.Exists(IsDisease)))
            {
                list.Filter.AskWhich(column, "names several diseases");
            }
            else if (
                isFew
                && node is not null
                && date is not null
                && result is not null
                && PartsVisits(list, column, node, date, result)
            )
            {
                list.Filter.AskWhich(column, "may name several diseases, since one visit has other results under each");
            }
            else if (isFew && result is not null && IsStrangeWords(column, values))
            {
                list.Warnings.Add(
                    $"Column {column.Label} of '{list.Name}' was not read, and holds {CellText.Examples(values)}. "
                        + $"If those are diseases, say which rows count with {Setting.CaseWhere}."
                );
            }
        }
    }

    private static bool IsStrangeWords(InputColumn column, List<string> values) =>
        !InnocentColumns.IsNamedSo(column) && !values.Exists(CellText.HasDigit) && !column.HoldsFlags;

    /// <summary>Whether a column of a few words, in any language, is what parts the results of one visit.</summary>
    private static bool PartsVisits(
        DatedList list,
        InputColumn column,
        InputColumn node,
        InputColumn date,
        InputColumn result
    )
    {
        List<string> values = list.Filter.ValuesOf(column);
        bool repeatsResult =
            list.Filter.Kept.DistinctBy(row => (row[column.Index], row[result.Index])).Count() == values.Count;
        if (!IsStrangeWords(column, values) || repeatsResult)
        {
            return false;
        }

        static bool Varies(IEnumerable<TextRow> rows, InputColumn of) =>
            rows.DistinctBy(row => row[of.Index]).Count() > 1;
        return list
            .Filter.Kept.GroupBy(row => (row[node.Index], row[date.Index]))
            .Any(visit => Varies(visit, result) && Varies(visit, column));
    }
}
