using System.Text.RegularExpressions;

namespace Forewarn.Files;

/// <summary>Reads the ways in which one coordinate or one point is written.</summary>
internal static partial class CoordinateText
{
    private const int Longest = 200;

    /// <summary>Degrees with either decimal mark, or with minutes, seconds and a hemisphere.</summary>
    public static double? Degrees(string? text)
    {
        if (text is null or { Length: > Longest })
        {
            return null;
        }

        // No angle has thousands, so a lone mark is the decimal one even where the column mixes both.
        if (NumberText.Parse(text, text.Contains(',', StringComparison.Ordinal) ? ',' : '.') is double plain)
        {
            return plain;
        }

        Match match = Sexagesimal().Match(text);
        double Part(string name) => NumberText.Parse(match.Groups[name].Value.Replace(',', '.'), '.') ?? 0;
        if (!match.Success || match.Groups["side"].Captures.Count > 1)
        {
            return null;
        }

        bool isNegative = match.Groups["minus"].Success || IsSouthOrWest(match.Groups["side"].Value);
        return Sum(Part("degrees"), Part("minutes"), Part("seconds"), isNegative);
    }

    /// <summary>Null when the minutes or seconds are out of range.</summary>
    public static double? Sum(double degrees, double minutes, double seconds, bool isNegative)
    {
        double size = Math.Abs(degrees) + (minutes / 60) + (seconds / 3_600);
        return minutes is >= 0 and < 60 && seconds is >= 0 and <= 60 ? size * (isNegative ? -1 : 1) : null;
    }

    public static bool IsSouthOrWest(string? side) => side is ['S' or 's' or 'W' or 'w', ..];

    /// <summary>Reads well-known text, as in POINT (9.21 45.11).</summary>
    public static (double X, double Y)? Point(string? text)
    {
        Match match = text is { Length: <= Longest } ? WellKnownPoint().Match(text) : Match.Empty;
        double? x = NumberText.Parse(match.Groups["x"].Value, '.');
        double? y = NumberText.Parse(match.Groups["y"].Value, '.');
        return x is null || y is null ? null : (x.Value, y.Value);
    }

    [GeneratedRegex(
        """
            ^(?<side>[NSEW])?\s*(?<minus>[-−])?(?<degrees>[0-9]{1,3}(?:[.,][0-9]+)?)\s*[°ºd:]?
            (?:(?<![0-9])\s*(?<minutes>[0-9]{1,2}(?:[.,][0-9]+)?)\s*['′’m:]?
            (?:(?<![0-9])\s*(?<seconds>[0-9]{1,2}(?:[.,][0-9]+)?)\s*(?:["″”]|'')?)?)?
            \s*(?<side>[NSEW])?$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Sexagesimal();

    [GeneratedRegex(
        @"^(?:SRID=\d+;)?(?:MULTI)?POINT ?Z?M? ?\(\(? ?(?<x>[^ (),]+) +(?<y>[^ (),]+)[^(),]*\)\)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex WellKnownPoint();
}
