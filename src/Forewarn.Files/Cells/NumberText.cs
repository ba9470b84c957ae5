using System.Globalization;

namespace Forewarn.Files;

/// <summary>Reads a number under one decimal mark. The other mark, spaces and apostrophes may group digits.</summary>
internal static class NumberText
{
    private const int Longest = 64;
    private const int DigitsHeldExactly = 15;
    private const int GroupDigits = 3;
    private const char Minus = '−';

    /// <summary>The decimal mark that the user named, if they named one.</summary>
    public static char? ParseMark(string? typed) =>
        typed?.Trim().ToLowerInvariant() switch
        {
            null => null,
            "." or "point" or "dot" => '.',
            "," or "comma" => ',',
            _ => throw new ForewarnException($"{Setting.Decimal} takes point or comma, not '{typed}'."),
        };

    public static bool IsNumber(string text) =>
        text is [(>= '0' and <= '9') or '-' or '+' or '.' or ',' or Minus, ..] && ParseEither(text) is not null;

    /// <summary>The number with a decimal point or, failing that, with a decimal comma.</summary>
    public static double? ParseEither(ReadOnlySpan<char> text) => Parse(text, '.') ?? Parse(text, ',');

    public static double? Parse(ReadOnlySpan<char> text, char decimalMark)
    {
        if (text.Length is 0 or > Longest)
        {
            return null;
        }

        if (text.Length <= DigitsHeldExactly && !text.ContainsAnyExceptInRange('0', '9'))
        {
            return long.Parse(text, NumberStyles.None, CultureInfo.InvariantCulture);
        }

        return ParseMarked(text, decimalMark);
    }

    private static double? ParseMarked(ReadOnlySpan<char> text, char decimalMark)
    {
        Span<char> plain = stackalloc char[Longest];
        int length = 0;
        int digits = 0;
        bool isGrouped = false;
        bool isInWholePart = true;
        foreach (char character in text)
        {
            if (char.IsAsciiDigit(character))
            {
                digits++;
            }
            else if (character != decimalMark && IsGroupMark(character))
            {
                bool endsFirstGroup = digits is > 0 and <= GroupDigits && plain[length - digits] != '0';
                if (!isInWholePart || !(isGrouped ? digits == GroupDigits : endsFirstGroup))
                {
                    return null;
                }

                isGrouped = true;
                digits = 0;
                continue;
            }
            else if (length > 0 || character == decimalMark)
            {
                if (isInWholePart && isGrouped && digits != GroupDigits)
                {
                    return null;
                }

                isInWholePart = false;
            }

            plain[length] = character == decimalMark ? '.' : WithPlainMinus(character);
            length++;
        }

        if (isInWholePart && isGrouped && digits != GroupDigits)
        {
            return null;
        }

        bool isRead = double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out double n);
        return isRead && double.IsFinite(n) ? n : null;
    }

    private static bool IsGroupMark(char character) =>
        character is '.' or ',' or ' ' or '\u00A0' or '\u202F' or '\'' or '’';

    private static char WithPlainMinus(char character) => character == Minus ? '-' : character;
}
