namespace Forewarn.Files;

/// <summary>Finds the attributes by which reports group the nodes: their type and their region.</summary>
internal static class GroupColumns
{
    // In order of preference.
    private static readonly string[] TypeWords = ColumnNames.List("type kind category class role tipo typ categoria");
    private static readonly string[] RegionWords = ColumnNames.List(
        "region province county district state zone municipality department "
            + "regione provincia departement departamento municipio kreis administrative admin1"
    );

    private static readonly string[] OfNodeWords = ColumnNames.List(
        "production holding farm herd premises site node enterprise operation establishment"
    );

    private static readonly string[] OfOtherWords = ColumnNames.List(
        "test sample result coordinate geometry record event disease health time"
    );

    public static InputColumn? ChooseType(ColumnChooser chooser) =>
        Choose(chooser, Setting.Type, chooser.Free, TypeWords);

    public static InputColumn? ChooseRegion(ColumnChooser chooser, CoordinateColumns? coordinates) =>
        Choose(chooser, Setting.Region, chooser.Free.FindAll(column => column != coordinates?.GridZone), RegionWords);

    /// <summary>Values that differ only in case, accents or spaces count as different groups.</summary>
    public static void WarnOfSpellings(InputColumn? column, string?[]? values, NodeTable table)
    {
        IGrouping<string, string>? twins = values
            ?.OfType<string>()
            .Distinct()
            .GroupBy(value => CellText.Fold(value).Replace(" ", "", StringComparison.Ordinal))
            .FirstOrDefault(same => same.Count() > 1);
        if (twins is not null)
        {
            table.Notes.Warnings.Add(
                $"Some values in column {column!.Label} of '{table.Source.Name}' differ only in letter case, "
                    + $"accents or spaces, such as {CellText.Examples(twins)}. They count as different; "
                    + "if they are the same, spell them one way."
            );
        }
    }

    private static InputColumn? Choose(ColumnChooser chooser, Setting role, List<InputColumn> free, string[] words)
    {
        // A name that is the word alone comes before any compound, and then the earlier word wins.
        int Rank(InputColumn column)
        {
            int word = Array.FindIndex(words, word => column.Key == word || column.Words.Contains(word));
            if (word < 0 || column.HoldsDates && !column.HoldsNumbers)
            {
                return 0;
            }

            if (column.Key == words[word])
            {
                return (3 * words.Length) - word;
            }

            bool isOther = column.HoldsFlags || column.Says(OfOtherWords) || column.Values.Exists(HasDecimals);
            int compound = column.Says(OfNodeWords) ? 2 : 1;
            return isOther ? 0 : (compound * words.Length) - word;
        }

        // A region's code and its name group the nodes alike.
        List<InputColumn> best = ColumnChooser.Best(free, Rank);
        best.RemoveAll(column => column != best[0] && GroupAlike(column, best[0]));
        return chooser.Choose(role, $"the {role.Name}", best, mayBeNone: true);
    }

    private static bool HasDecimals(string cell) =>
        NumberText.IsNumber(cell) && !double.IsInteger(NumberText.ParseEither(cell)!.Value);

    private static bool GroupAlike(InputColumn one, InputColumn other)
    {
        int pairs = one.Values.Zip(other.Values).Distinct().Count();
        return pairs == one.Values.Distinct().Count() && pairs == other.Values.Distinct().Count();
    }
}
