namespace Forewarn.Files;

/// <summary>Finds the columns of dates in a list.</summary>
internal static class ListDates
{
    /// <summary>The columns without a role that hold dates or, if there are none, numbers that may be times.</summary>
    public static List<InputColumn> Among(ColumnChooser chooser)
    {
        // A date that is blank in the first rows may still be the one that counts.
        static bool IsDated(InputColumn column) =>
            column.HoldsDates || (ColumnNames.RoleOf(column.Name) == Role.Time && ColumnNames.SaysDate(column.Name));
        bool IsNumbered(InputColumn column) =>
            column.HoldsNumbers && (!chooser.HasHeader || ColumnNames.RoleOf(column.Name) == Role.Time);

        List<InputColumn> dated = chooser.Free.FindAll(IsDated);
        return dated.Count > 0 ? dated : chooser.Free.FindAll(IsNumbered);
    }

    /// <summary>The date that counts, or null when the chooser has been given a question about it.</summary>
    public static InputColumn? Choose(ColumnChooser chooser, ListKind kind)
    {
        List<InputColumn> plain = chooser.Free.FindAll(column => column.Key == "date");
        List<InputColumn> candidates = plain.Count > 0 ? plain : Among(chooser);
        candidates.RemoveAll(column => ColumnNames.SaysBirth(column.Name));
        if (candidates.Count == 0 && chooser.Free.Count > 0)
        {
            string text = $"It is not clear which column of '{chooser.TableName}' holds the date of a {kind.Noun}.";
            chooser.Ask(kind.Date, text, chooser.Free);
            return null;
        }

        return chooser.Choose(kind.Date, "the date that counts", candidates);
    }
}
