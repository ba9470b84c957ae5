namespace Forewarn.Files;

/// <summary>
/// One coordinate: its column, and those that hold its minutes, seconds and hemisphere if there are any.
/// </summary>
internal sealed record AxisColumns(InputColumn Main, InputColumn? Minutes, InputColumn? Seconds, InputColumn? Side);

/// <summary>The columns of the attributes that say where a node is. For points in one column, both are that.</summary>
internal sealed record CoordinateColumns(AxisColumns East, AxisColumns North)
{
    private const int LeastGridNumber = 10_000;
    private const int UtmZones = 60;

    private static readonly string[] LongitudeWords = ColumnNames.List(
        "longitude lon long lng longitud longitudine langengrad"
    );
    private static readonly string[] LatitudeWords = ColumnNames.List("latitude lat latitud latitudine breitengrad");
    private static readonly string[] XWords = ColumnNames.List("x xcoord coordx utmx xutm easting eastings rechtswert");
    private static readonly string[] YWords = ColumnNames.List("y ycoord coordy utmy yutm northing northings hochwert");
    private static readonly string[] MinuteWords = ColumnNames.List("min minute minutes m");
    private static readonly string[] SecondWords = ColumnNames.List("sec second seconds s");
    private static readonly string[] SideWords = ColumnNames.List("dir direction hem hemisphere ns ew ref");
    private static readonly string[] ZoneWords = ColumnNames.List("zone utm huso fuso");
    private static readonly string[] PlaceWords = ColumnNames.List(
        "coord coords coordinate coordinates coordenada utm point pos position grid centroid geo gps location "
            + "farm holding site m km"
    );

    /// <summary>The column that says in which zone of a grid each place is, if there is one.</summary>
    public InputColumn? GridZone { get; init; }

    /// <summary>For two angles in one cell, whether the latitude is first. Null for any other layout.</summary>
    public bool? IsLatitudeFirst { get; private init; }

    public bool SayEast => East.Main.Says(["easting", "eastings", "east", "e", "rechtswert"]);

    public bool ArePoints => East.Main == North.Main;

    public bool SayDegrees => East.Main.Says([.. LongitudeWords, .. LatitudeWords]);

    /// <summary>Whether the names rule out degrees, which a mere x and y do not.</summary>
    public bool SayGrid =>
        East.Main.Says(["easting", "eastings", "rechtswert", "utm", "utmx", "xutm", "km", "m", "grid"]);

    /// <summary>Null when there are none, or when the chooser has been given a question about them.</summary>
    /// <param name="chooser">The table's columns.</param>
    /// <param name="options">What the user said.</param>
    /// <param name="notes">Where places are not needed, this takes a warning in place of a question on their order.</param>
    public static CoordinateColumns? Choose(ColumnChooser chooser, ReadOptions options, ReadingNotes? notes)
    {
        if (ColumnChooser.IsNone(options.X) || ColumnChooser.IsNone(options.Y))
        {
            return null;
        }

        InputColumn? east = chooser.Given(Setting.X, options.X);
        if (east is not null && HoldsPoints(east))
        {
            return OfPoints(east);
        }

        InputColumn? north = chooser.Given(Setting.Y, options.Y);
        if ((east is null || north is null) && (east ?? north) is InputColumn given && AnglePairs.AreIn(given))
        {
            return OfPoints(given) with { IsLatitudeFirst = east is null };
        }

        var (easts, norths) = Candidates(chooser.Free.FindAll(column => !IsNamedPair(column)), east, north);
        if (east is null && north is null && (easts.Count == 0 || norths.Count == 0))
        {
            List<InputColumn> points = chooser.Free.FindAll(HoldsPoints);
            if (points.Count == 0 && chooser.Free.FindAll(IsNamedPair) is [InputColumn pairs])
            {
                return OfPairs(pairs, chooser, notes);
            }

            return chooser.Choose(Setting.X, "the place", points, mayBeNone: true) is InputColumn point
                ? OfPoints(point)
                : null;
        }

        east ??= ChooseAxis(chooser, Setting.X, "the longitude or easting", easts);
        north ??= ChooseAxis(chooser, Setting.Y, "the latitude or northing", norths.FindAll(column => column != east));
        if (east is null || north is null)
        {
            return null;
        }

        bool isUtm = east.Mostly(cell => NumberText.ParseEither(cell) is > 100_000 and < 900_000);
        return new CoordinateColumns(AxisOf(east, chooser), AxisOf(north, chooser))
        {
            GridZone = isUtm ? chooser.Free.Find(HoldsUtmZones) : null,
        };
    }

    /// <summary>The place in a cell that holds both coordinates.</summary>
    public (double X, double Y)? PointOf(string? cell) =>
        IsLatitudeFirst is bool isFirst ? AnglePairs.Place(cell, isFirst) : CoordinateText.Point(cell);

    private static bool IsNamedPair(InputColumn column) =>
        (column.Says([.. PlaceWords, .. LatitudeWords]) || column.Key.Contains("lat", StringComparison.Ordinal))
        && AnglePairs.AreIn(column);

    private static CoordinateColumns? OfPairs(InputColumn column, ColumnChooser chooser, ReadingNotes? notes)
    {
        if (AnglePairs.IsLatitudeFirst(column) is bool isFirst)
        {
            return OfPoints(chooser.Take(Setting.X, column)) with { IsLatitudeFirst = isFirst };
        }

        string name = chooser.TypedName(column);
        string text =
            $"Column {column.Label} of '{chooser.TableName}' holds two angles in an order that it does not show.";
        string sentence =
            $"{text} Give {Setting.Y} {name} if the latitude is first, or {Setting.X} {name} if the longitude is.";
        if (notes is null)
        {
            chooser.Ask(new InputQuestion(text, Setting.Y, [new(name, "The latitude is first")]), sentence);
        }

        notes?.Warnings.Add(sentence);
        return null;
    }

    private static CoordinateColumns OfPoints(InputColumn points)
    {
        var axis = new AxisColumns(points, null, null, null);
        return new CoordinateColumns(axis, axis);
    }

    private static bool HoldsPoints(InputColumn column) =>
        column.Mostly(cell => cell.EndsWith(')') && CoordinateText.Point(cell) is not null);

    private static bool HoldsUtmZones(InputColumn column) =>
        column.Says(ZoneWords)
        && column.Mostly(cell =>
            int.TryParse(cell is [.. string zone, >= 'C' and <= 'X'] ? zone : cell, out int number)
            && number is >= 1 and <= UtmZones
        );

    private static InputColumn? ChooseAxis(ColumnChooser chooser, Setting role, string words, List<InputColumn> fitting)
    {
        if (fitting.Count == 0)
        {
            chooser.Ask(role, $"It is not clear which column of '{chooser.TableName}' holds {words}.", chooser.Free);
        }

        return chooser.Choose(role, words, fitting, mayBeNone: true);
    }

    /// <summary>Both axes come from one system: degrees if there are any, or else a grid.</summary>
    private static (List<InputColumn>, List<InputColumn>) Candidates(
        List<InputColumn> free,
        InputColumn? east,
        InputColumn? north
    )
    {
        List<InputColumn> easts = Best(free, column => DegreesFit(column, LongitudeWords));
        List<InputColumn> norths = Best(free, column => DegreesFit(column, LatitudeWords));
        bool hasEast = east?.Says(LongitudeWords) ?? easts.Count > 0;
        bool hasNorth = north?.Says(LatitudeWords) ?? norths.Count > 0;
        return hasEast && hasNorth
            ? (easts, norths)
            : (Best(free, column => GridFit(column, XWords)), Best(free, column => GridFit(column, YWords)));
    }

    // A join may have brought the same column twice.
    private static List<InputColumn> Best(List<InputColumn> free, Func<InputColumn, int> rank)
    {
        List<InputColumn> best = ColumnChooser.Best(free, rank);
        return best.FindAll(column => column == best[0] || !column.Values.SequenceEqual(best[0].Values));
    }

    /// <summary>The bare word ranks above a compound, unless its column is empty.</summary>
    private static int DegreesFit(InputColumn column, string[] words)
    {
        if (words.Contains(column.Key))
        {
            return column.Values.Count > 0 ? 3 : 1;
        }

        bool isPart = column.Says(MinuteWords) || column.Says(SecondWords) || column.Says(SideWords);
        return column.Says(words) && !isPart && column.Mostly(cell => CoordinateText.Degrees(cell) is not null) ? 2 : 0;
    }

    private static int GridFit(InputColumn column, string[] words)
    {
        if (words.Contains(column.Key))
        {
            return column.HoldsNumbers || column.Values.Count == 0 ? 2 : 0;
        }

        if (!column.Says(words) || !column.HoldsNumbers)
        {
            return 0;
        }

        // R and pandas end the names of columns that two joined tables share with .x and .y, or _x and _y.
        bool namesPlace = column.Says(PlaceWords) || column.Says(words[1..]);
        bool endsAsJoined = column.Words[^1] == words[0];
        bool holdsPlaces = column.Mostly(cell =>
            NumberText.ParseEither(cell) is double n && (Math.Abs(n) >= LeastGridNumber || !double.IsInteger(n))
        );
        return namesPlace || (holdsPlaces && !endsAsJoined) ? 1 : 0;
    }

    private static AxisColumns AxisOf(InputColumn main, ColumnChooser chooser)
    {
        string[] stem = [.. main.Words.Except(["deg", "degree", "degrees", "d"])];
        InputColumn? Part(string[] words) =>
            chooser.Free.Find(column => column.Words.Except(words).SequenceEqual(stem) && column.Says(words));

        // Beside decimal degrees, lat_min is rather the edge of a box.
        bool isWhole = main.Values.TrueForAll(cell => int.TryParse(cell, out _));
        InputColumn? minutes = isWhole ? Part(MinuteWords) : null;
        return new AxisColumns(main, minutes, minutes is null ? null : Part(SecondWords), Part(SideWords));
    }
}
