namespace Forewarn.Files;

/// <summary>A column that may mark rows as deleted or cancelled, which an export still holds.</summary>
/// <param name="Column">Its position, from 0.</param>
/// <param name="Name">What the user would type for it.</param>
/// <param name="IsMark">Whether a cell marks its row.</param>
internal sealed record DeletionColumn(int Column, string Name, Predicate<string> IsMark)
{
    private static readonly string[] Stems = ColumnNames.List(
        "delet cancel void withdrawn revoked annul anul storn supprim gelosch eliminad eliminat"
    );
    private static readonly string[] ValidNames = ColumnNames.List("valid isvalid active isactive");
    private static readonly string[] StatusNames = ColumnNames.List("status state statut estado stato");
    private static readonly string[] NoWords = ColumnNames.List(
        "false f no n 0 0.0 non nein nee nao falso faux falsch"
    );

    /// <summary>Null when neither its name nor its first rows suggest it.</summary>
    public static DeletionColumn? Of(InputColumn column, ColumnChooser chooser)
    {
        DeletionColumn With(Predicate<string> isMark) => new(column.Index, chooser.TypedName(column), isMark);
        if (Array.Exists(column.Words, SaysDeleted) || column.Key is "isdeleted" or "iscancelled")
        {
            return With(cell => !CellText.IsMissing(cell) && !SaysNo(cell));
        }

        if (ValidNames.Contains(column.Key))
        {
            return With(SaysNo);
        }

        // Under any other name, a word such as "Void" could be a town.
        bool isStatus = column.Says(StatusNames) || column.Values.Exists(IsPlainMark);
        return isStatus ? With(cell => ColumnNames.Words(cell) is [string first, ..] && SaysDeleted(first)) : null;
    }

    /// <summary>The question whether the rows with a mark count, and its words in a message.</summary>
    public (InputQuestion Question, string Sentence) Question(string mark, string tableName, Setting where)
    {
        // A date or a reason differs from row to row, so the rows to keep are the blank ones.
        bool isOneOfFew = !CellText.HasDigit(mark) || mark.Length == 1;
        string without = isOneOfFew ? $"{Name}!={mark}" : $"{Name}=";
        string all = $"{Name}={RowCondition.Any}";
        string text =
            $"Column {CellText.Quote(Name)} of '{tableName}' seems to mark rows as deleted or cancelled, "
            + $"with {CellText.Quote(mark)}.";
        return (
            new InputQuestion(text, where, [new(without, "Leave them out"), new(all, "All rows count")]),
            $"{text} Leave them out with {where} \"{without}\", or keep all with {where} \"{all}\"."
        );
    }

    private static bool IsPlainMark(string cell) => CellText.Fold(cell) is "deleted" or "cancelled" or "canceled";

    private static bool SaysDeleted(string word) =>
        Array.Exists(Stems, stem => word.StartsWith(stem, StringComparison.Ordinal));

    private static bool SaysNo(string cell) => NoWords.Contains(CellText.Fold(cell));
}
