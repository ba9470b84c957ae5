using System.Buffers;
using System.Globalization;

namespace Forewarn.Files;

/// <summary>Each node's place. A place that cannot be right is left out with a warning, and never corrected.</summary>
internal sealed class Coordinates
{
    private const int MostLongitude = 180;
    private const int MostLatitude = 90;
    private const int Shown = 3;
    private const int DigitsHeldExactly = 15;

    // A drawing's own plane starts near its origin, within this share of its size.
    private const double NearOrigin = 0.25;

    private static readonly SearchValues<char> PlainCharacters = SearchValues.Create("0123456789.");

    private readonly CoordinateColumns? columns;
    private readonly Dictionary<InputColumn, string?[]> values;
    private readonly NodeIds nodes;
    private readonly ReadingNotes notes;
    private readonly (double X, double Y)?[] places;
    private readonly HashSet<int> dropped = [];

    /// <param name="columns">Where the coordinates are, if anywhere.</param>
    /// <param name="values">The attributes by node. Numbers among the coordinates get a decimal point here.</param>
    /// <param name="nodes">The nodes.</param>
    /// <param name="notes">Takes the warnings.</param>
    public Coordinates(
        CoordinateColumns? columns,
        Dictionary<InputColumn, string?[]> values,
        NodeIds nodes,
        ReadingNotes notes
    )
    {
        this.columns = columns;
        this.values = values;
        this.nodes = nodes;
        this.notes = notes;
        places = new (double X, double Y)?[columns is null ? 0 : nodes.Count];
        if (columns is null)
        {
            return;
        }

        AreDegrees = ReadPlaces(columns);
        if (AreDegrees && 2 * Where(IsSwapped).Count > Where(_ => true).Count)
        {
            string remedy = $"If so, give {Setting.X} {columns.North.Main.Name} {Setting.Y} {columns.East.Main.Name}.";
            Drop(Where(_ => true), "seem to have longitude and latitude swapped", remedy);
        }

        List<int> unread =
        [
            .. Enumerable.Range(0, nodes.Count).Where(node => places[node] is null && !dropped.Contains(node)),
        ];
        Drop(unread.FindAll(node => !IsBlank(node)), "are incomplete or not numbers");
        Drop(
            unread.FindAll(node => IsBlank(node) && values.Values.Any(column => column[node] is not null)),
            "are missing"
        );
        Drop(Where(place => AreDegrees && !IsOnGlobe(place)), "are out of range for degrees");
        Drop(StrayPlaces.Placeholders(places, AreDegrees), "are a placeholder");
        Drop(
            StrayPlaces.Outliers(places, AreDegrees),
            "lie far from all others",
            "Check for a slip, or for swapped columns."
        );
        WarnOfGridZones(columns);
        Places = Array.Exists(places, place => place is not null) ? places : null;
        AreDegrees &= Places is not null;
    }

    /// <summary>Null when no node has a place.</summary>
    public (double X, double Y)?[]? Places { get; }

    public bool AreDegrees { get; }

    /// <summary>The values of the coordinate columns that hold only numbers.</summary>
    public List<string?[]> NumericColumns { get; } = [];

    public string Describe()
    {
        if (Places is null)
        {
            return columns is null
                ? $"no coordinates were found (name them with {Setting.X} and {Setting.Y})"
                : "no node has a place";
        }

        string parts = columns!.East.Minutes is null ? "" : ", with the columns of their minutes and seconds";
        return AreDegrees ? $"coordinates are degrees{parts}" : "coordinates are on a grid";
    }

    /// <summary>Whether a number is already written as we would write it, which most are.</summary>
    private static bool IsPlainNumber(ReadOnlySpan<char> text) =>
        text.TrimStart('-') is [>= '1' and <= '9', .., >= '1' and <= '9'] and { Length: <= DigitsHeldExactly } digits
        && !digits.ContainsAnyExcept(PlainCharacters);

    private static bool IsOnGlobe((double X, double Y) place) =>
        Math.Abs(place.X) <= MostLongitude && Math.Abs(place.Y) <= MostLatitude;

    private static bool IsSwapped((double X, double Y) place) => !IsOnGlobe(place) && IsOnGlobe((place.Y, place.X));

    /// <summary>Fills the places, and tells whether they are degrees.</summary>
    private bool ReadPlaces(CoordinateColumns found)
    {
        if (found.ArePoints)
        {
            Array.ConvertAll(values[found.East.Main], found.PointOf).CopyTo(places, 0);
            return AreMostlyAngles();
        }

        double?[] xs = Angles(found.East);
        double?[] ys = Angles(found.North);
        Fill(xs, ys);
        bool areDegrees = !found.SayGrid && AreMostlyAngles() && (found.SayDegrees || LookLikeDegrees(found));
        char mark = '.';
        if (!areDegrees)
        {
            mark = GridMark([.. values[found.East.Main].Concat(values[found.North.Main]).OfType<string>()]);
            xs = Array.ConvertAll(values[found.East.Main], text => NumberText.Parse(text, mark));
            ys = Array.ConvertAll(values[found.North.Main], text => NumberText.Parse(text, mark));
            Fill(xs, ys);
        }

        if (!areDegrees && found.SayDegrees && Where(_ => true).Count > 0)
        {
            notes.Warnings.Add($"{Labels(found)} are too large for degrees, so they were taken for a grid in metres.");
        }

        Respell(found.East, xs, mark);
        Respell(found.North, ys, mark);
        return areDegrees;
    }

    private static string Labels(CoordinateColumns found) =>
        $"The attributes {found.East.Main.Label} and {found.North.Main.Label}";

    // A comma is the decimal mark unless some value proves that it groups thousands.
    private static char GridMark(string[] texts)
    {
        int Fitting(char mark) => texts.Count(text => NumberText.Parse(text, mark) is not null);
        return texts.Any(text => text.Contains(',', StringComparison.Ordinal)) && Fitting(',') >= Fitting('.')
            ? ','
            : '.';
    }

    private bool AreMostlyAngles() =>
        2 * Where(place => IsOnGlobe(place) || IsSwapped(place)).Count >= Math.Max(1, Where(_ => true).Count);

    /// <summary>For a mere x and y: degrees have decimals, and a country seldom has its corner at 0, 0.</summary>
    private bool LookLikeDegrees(CoordinateColumns found)
    {
        var xs = new Extent();
        var ys = new Extent();
        bool hasDecimals = false;
        foreach (
            var (x, y) in places.OfType<(double X, double Y)>().Where(place => place != (0, 0) && IsOnGlobe(place))
        )
        {
            xs.Add(x);
            ys.Add(y);
            hasDecimals |= !double.IsInteger(x);
        }

        static bool ReachesOrigin(Extent axis) =>
            axis.Least <= NearOrigin * axis.Span && axis.Most >= -NearOrigin * axis.Span;
        if (!hasDecimals || (ReachesOrigin(xs) && ReachesOrigin(ys)))
        {
            return false;
        }

        notes.Warnings.Add(
            $"{Labels(found)} were taken for longitude and latitude, because their values fit. "
                + "If they are on a grid, name them easting and northing."
        );
        return true;
    }

    private double?[] Angles(AxisColumns axis)
    {
        double?[] angles = Array.ConvertAll(values[axis.Main], CoordinateText.Degrees);
        if (axis is { Minutes: null, Side: null })
        {
            return angles;
        }

        for (int node = 0; node < angles.Length; node++)
        {
            double Part(InputColumn? column) =>
                column is null || values[column][node] is null ? 0 : CoordinateText.Degrees(values[column][node]) ?? -1;
            if (angles[node] is double degrees)
            {
                string? side = axis.Side is null ? null : values[axis.Side][node];
                bool isNegative = double.IsNegative(degrees) || CoordinateText.IsSouthOrWest(side);
                angles[node] = CoordinateText.Sum(degrees, Part(axis.Minutes), Part(axis.Seconds), isNegative);
            }
        }

        return angles;
    }

    private void Fill(double?[] xs, double?[] ys)
    {
        for (int node = 0; node < places.Length; node++)
        {
            places[node] = xs[node] is double x && ys[node] is double y ? (x, y) : null;
        }
    }

    /// <summary>
    /// Gives numbers a decimal point, as in every table. A column that is only part of an angle stays.
    /// </summary>
    private void Respell(AxisColumns axis, double?[] numbers, char mark)
    {
        if (axis is not { Minutes: null, Side: null })
        {
            return;
        }

        string?[] texts = values[axis.Main];
        bool areAllNumbers = true;
        for (int node = 0; node < texts.Length; node++)
        {
            if (numbers[node] is double number && !(IsPlainNumber(texts[node]) && mark == '.'))
            {
                texts[node] = number.ToString(CultureInfo.InvariantCulture);
            }

            areAllNumbers &= texts[node] is null || numbers[node] is not null;
        }

        if (areAllNumbers)
        {
            NumericColumns.Add(texts);
        }
    }

    private bool IsBlank(int node) =>
        CellText.IsMissing(values[columns!.East.Main][node] ?? "")
        && CellText.IsMissing(values[columns.North.Main][node] ?? "");

    private List<int> Where(Func<(double X, double Y), bool> test)
    {
        List<int> found = [];
        for (int node = 0; node < places.Length; node++)
        {
            if (places[node] is { } place && test(place))
            {
                found.Add(node);
            }
        }

        return found;
    }

    private void Drop(List<int> faulty, string fault, string remedy = "")
    {
        if (faulty.Count == 0)
        {
            return;
        }

        string Example(int node)
        {
            string east = values[columns!.East.Main][node] ?? "";
            string north = columns.ArePoints ? "" : $", {values[columns.North.Main][node]}";
            return CellText.Quote(nodes[node]) + (IsBlank(node) ? "" : $" at {CellText.Quote(east + north)}");
        }

        string examples = string.Join(", ", faulty.Take(Shown).Select(Example));
        notes.Warnings.Add(
            $"The coordinates of {Words.Count(faulty.Count, "node")} {fault}, such as "
                + $"{examples}. They are left without a place. {remedy}".TrimEnd()
        );
        faulty.ForEach(node => places[node] = null);
        dropped.UnionWith(faulty);
    }

    private void WarnOfGridZones(CoordinateColumns found)
    {
        string[] zones = found.GridZone is null
            ? []
            : [.. values[found.GridZone].OfType<string>().DistinctBy(zone => zone[..TextCursor.CountDigits(zone)])];
        if (zones.Length > 1)
        {
            notes.Warnings.Add(
                $"Column {found.GridZone!.Label} of the attributes names several zones of a grid, such as "
                    + $"{CellText.Examples(zones)}. All places are put on one plane, so distances between zones are "
                    + "wrong. Convert them to one zone, or to longitude and latitude."
            );
        }
    }
}
