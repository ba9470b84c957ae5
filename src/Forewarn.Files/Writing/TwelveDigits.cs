using System.Globalization;
using System.Runtime.CompilerServices;

namespace Forewarn.Files;

/// <summary>
/// Spells a number as <see cref="TableFormat.NumberPattern"/> does. It is several times quicker for those that lie
/// between 0 and 1, as risks and shares do.
/// </summary>
internal static class TwelveDigits
{
    private const int Digits = 12;
    private const double Smallest = 1e-11;
    private const long FirstOfTwelve = 100_000_000_000;
    private const int MostZerosInFull = 3;

    /// <summary>Scaling errs by less than this in the last digit, so any further from a tie rounds rightly.</summary>
    private const double MarginOfTie = 1e-3;

    /// <summary>By the number of zeros after the point. Each is exact in binary.</summary>
    private static ReadOnlySpan<double> Scales => [1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    /// <summary>Gives the number of bytes written.</summary>
    public static int Write(double value, Span<byte> text)
    {
        if (!TryRound(value, out long digits, out int zeros))
        {
            value.TryFormat(text, out int written, TableFormat.NumberPattern, CultureInfo.InvariantCulture);
            return written;
        }

        if (zeros <= MostZerosInFull)
        {
            "0.000"u8.CopyTo(text);
            return 2 + zeros + WriteDigits(digits, text[(2 + zeros)..]);
        }

        int count = WriteDigits(digits, text[1..]);
        text[0] = text[1];
        text[1] = (byte)'.';
        int end = count > 1 ? count + 1 : 1;
        "E-"u8.CopyTo(text[end..]);
        text[end + 2] = (byte)('0' + ((zeros + 1) / 10));
        text[end + 3] = (byte)('0' + ((zeros + 1) % 10));
        return end + 4;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryRound(double value, out long digits, out int zeros)
    {
        digits = 0;
        zeros = 0;
        if (value is not (> Smallest and < 1))
        {
            return false;
        }

        while (zeros < Scales.Length - 1 && value * Scales[zeros] < FirstOfTwelve)
        {
            zeros++;
        }

        double scaled = value * Scales[zeros];
        digits = (long)(scaled + 0.5);
        return Math.Abs(scaled - digits) < 0.5 - MarginOfTie && digits is >= FirstOfTwelve and < 10 * FirstOfTwelve;
    }

    /// <summary>Gives how many there are without the zeros at their end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteDigits(long digits, Span<byte> text)
    {
        digits.TryFormat(text, out _, provider: CultureInfo.InvariantCulture);
        int count = Digits;
        while (text[count - 1] == '0')
        {
            count--;
        }

        return count;
    }
}
