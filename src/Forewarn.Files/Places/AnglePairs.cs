namespace Forewarn.Files;

/// <summary>Reads a latitude and a longitude that share a cell, as in <c>45.11, 9.21</c>.</summary>
internal static class AnglePairs
{
    private const int Longest = 80;
    private const int MostLatitude = 90;

    private static readonly string[] Separators = [";", "/", ", ", " ", ","];

    public static bool AreIn(InputColumn column) => column.Mostly(cell => Split(cell) is not null);

    /// <summary>What the hemispheres, the header or an angle beyond 90° show. Null when nothing does.</summary>
    public static bool? IsLatitudeFirst(InputColumn column)
    {
        List<(string First, string Second)> pairs = [.. column.Values.Select(Split).OfType<(string, string)>()];
        if (pairs.TrueForAll(pair => IsLatitude(pair.First) is not null))
        {
            return true;
        }

        int latitude = column.Key.IndexOf("lat", StringComparison.Ordinal);
        int longitude = Math.Max(
            column.Key.IndexOf("lon", StringComparison.Ordinal),
            column.Key.IndexOf("lng", StringComparison.Ordinal)
        );
        if (latitude >= 0 && longitude >= 0)
        {
            return latitude < longitude;
        }

        bool firstIsWide = pairs.Exists(pair => Math.Abs(CoordinateText.Degrees(pair.First)!.Value) > MostLatitude);
        bool secondIsWide = pairs.Exists(pair => Math.Abs(CoordinateText.Degrees(pair.Second)!.Value) > MostLatitude);
        return firstIsWide == secondIsWide ? null : secondIsWide;
    }

    /// <summary>The longitude and the latitude. A cell's own hemispheres outweigh the order of its column.</summary>
    public static (double X, double Y)? Place(string? cell, bool isLatitudeFirst)
    {
        if (Split(cell) is not var (first, second))
        {
            return null;
        }

        double one = CoordinateText.Degrees(first)!.Value;
        double other = CoordinateText.Degrees(second)!.Value;
        return IsLatitude(first) ?? isLatitudeFirst ? (other, one) : (one, other);
    }

    private static bool? IsLatitude(string angle) =>
        angle.AsSpan().ContainsAny("NSEW") ? angle.AsSpan().ContainsAny("NS") : null;

    private static (string First, string Second)? Split(string? cell)
    {
        // Each half needs decimals or a degree sign, or 45,1 would be two angles.
        static bool IsAngle(string text) =>
            text.AsSpan().ContainsAny(".,°º") && CoordinateText.Degrees(text) is > -360 and < 360;
        string text = cell is { Length: <= Longest } ? cell.Trim('(', ')', '[', ']', ' ') : "";
        foreach (string separator in Separators)
        {
            string[] pieces = text.Split(separator);
            for (int cut = 1; cut < pieces.Length; cut++)
            {
                string first = string.Join(separator, pieces[..cut]).Trim();
                string second = string.Join(separator, pieces[cut..]).Trim();
                if (IsAngle(first) && IsAngle(second))
                {
                    return (first, second);
                }
            }
        }

        return null;
    }
}
