namespace Forewarn.Files;

/// <summary>
/// Judges whether the first two of several unnamed columns are the two ends of a contact. The ends usually share
/// ids, or at least write them alike, where an animal's tag or a species has nothing in common with a holding.
/// </summary>
internal static class IdPairs
{
    private const int MostColumnsSeen = 12;

    // The share of two columns' values that both have, from which they may be the ends.
    private const double TellingOverlap = 0.2;

    // A class, a grade or a small count takes far fewer values than ids do.
    private const int FewerValuesOfClass = 4;

    public static bool AreFirstTwo(List<InputColumn> free)
    {
        // In "id date i j" the first two are not even neighbours.
        InputColumn first = free[0];
        InputColumn second = free[1];
        if (second.Index != first.Index + 1)
        {
            return false;
        }

        int fewest = Math.Min(Distinct(first), Distinct(second));
        double overlap = Overlap(first, second);
        List<InputColumn> later = [.. free.Take(MostColumnsSeen).Skip(2)];
        if (
            overlap == 0
            && later.Exists(column => MoveEvents.AreIn(column) || (IsText(column) && Distinct(column) >= fewest))
        )
        {
            return false;
        }

        List<InputColumn> others =
        [
            second,
            .. later.Where(column => FewerValuesOfClass * Distinct(column) >= fewest && !column.HoldsFlags),
        ];
        bool areUnlike = overlap == 0 && PatternOf(first) != PatternOf(second);
        bool FitBetter(InputColumn one, InputColumn next) =>
            Overlap(one, next) > Math.Max(TellingOverlap, 2 * overlap)
            || (areUnlike && PatternOf(one) is { Length: > 2 } pattern && pattern == PatternOf(next));
        return !others.Zip(others.Skip(1), FitBetter).Contains(true);
    }

    private static bool IsText(InputColumn column) =>
        column.Values.Count > 0 && !column.HoldsNumbers && !column.HoldsDates && !TimeColumns.HoldsClocks(column);

    private static int Distinct(InputColumn column) => column.Values.Distinct().Count();

    private static double Overlap(InputColumn one, InputColumn other) =>
        (double)one.Values.Intersect(other.Values).Count() / Math.Max(1, one.Values.Union(other.Values).Count());

    /// <summary>How most values are written, such as "aa99999", or null when they differ.</summary>
    private static string? PatternOf(InputColumn column)
    {
        static char Kind(char character) => char.IsAsciiDigit(character) ? '9' : LetterOrMark(character);
        static char LetterOrMark(char character) => char.IsLetter(character) ? 'a' : character;
        return column
            .Values.GroupBy(value => string.Concat(value.Select(Kind)))
            .FirstOrDefault(alike => 2 * alike.Count() > column.Values.Count)
            ?.Key;
    }
}
