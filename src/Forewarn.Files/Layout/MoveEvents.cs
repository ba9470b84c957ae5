namespace Forewarn.Files;

/// <summary>The words with which registries mark a row as a departure from a place or an arrival at it.</summary>
internal static class MoveEvents
{
    // Of the places that a subject has on one day, the one with the lowest mean came first.
    public const int Departure = 0;
    public const int Other = 1;
    public const int Arrival = 2;

    private static readonly string[] Departures = ColumnNames.List(
        "off out moveoff movementoff departure exit discharge salida saida sortie uscita abgang afvoer"
    );

    private static readonly string[] Arrivals = ColumnNames.List(
        "on in moveon movementon arrival entry admission entrada entree entrata ingresso zugang aanvoer"
    );

    public static int KindOf(string cell)
    {
        string key = ColumnNames.Key(cell);
        if (Departures.Contains(key))
        {
            return Departure;
        }

        return Arrivals.Contains(key) ? Arrival : Other;
    }

    /// <summary>Births and deaths may stand among them, and may fill the first rows.</summary>
    public static bool AreIn(InputColumn column)
    {
        HashSet<int> kinds = [.. column.Values.Distinct().Select(KindOf)];
        bool hasBoth = kinds.Contains(Departure) && kinds.Contains(Arrival);
        return hasBoth
            || (kinds.Count == 1 && !kinds.Contains(Other) && column.Values[0].Length > "ON".Length)
            || (kinds.Count == 1 && column.Values[0].Equals("on", StringComparison.OrdinalIgnoreCase));
    }
}
