using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Forewarn.Files;

/// <summary>Reads a number under one decimal mark. The other mark, spaces and apostrophes may group thousands.</summary>
internal static class NumberText
{
    private const int Longest = 64;
    private const int DigitsHeldExactly = 15;

    public static bool IsNumber(string text) =>
        text is [(>= '0' and <= '9') or '-' or '+' or '.' or ',' or '−', ..]
        && (Parse(text, '.') ?? Parse(text, ',')) is not null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double? ParseMarked(ReadOnlySpan<char> text, char decimalMark)
    {
        Span<char> plain = stackalloc char[Longest];
        int length = 0,
            digits = 0;
        bool grouped = false,
            whole = true;
        foreach (char character in text)
        {
            bool groups =
                character != decimalMark && character is '.' or ',' or ' ' or '\u00A0' or '\u202F' or '\'' or '’';
            if (char.IsAsciiDigit(character))
            {
                digits++;
            }
            else if (groups)
            {
                if (!whole || (grouped ? digits != 3 : digits is 0 or > 3 || plain[length - digits] == '0'))
                {
                    return null;
                }

                (grouped, digits) = (true, 0);
                continue;
            }
            else if (length > 0 || character == decimalMark)
            {
                if (whole && grouped && digits != 3)
                {
                    return null;
                }

                whole = false;
            }

            plain[length++] =
                character == decimalMark ? '.'
                : character == '−' ? '-'
                : character;
        }

        return
            !(whole && grouped && digits != 3)
            && double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number)
            ? number
            : null;
    }

    /// <summary>A cell's trimmed text, in <paramref name="room"/> when it is short and plain, so that most cells allocate nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ReadOnlySpan<char> Widen(ReadOnlySpan<byte> cell, Span<char> room) =>
        cell is not [(byte)'=', ..] && Ascii.ToUtf16(cell, room, out int length) == System.Buffers.OperationStatus.Done
            ? room[..length].Trim()
            : CellText.Clean(cell);
}
