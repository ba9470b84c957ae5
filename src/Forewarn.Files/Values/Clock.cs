using System.Runtime.CompilerServices;

namespace Forewarn.Files;

/// <summary>What follows a date: a time of day, AM or PM, and a time zone, each of them optional.</summary>
internal readonly record struct Clock(double Seconds, int? Offset)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryParse(ReadOnlySpan<char> text, out Clock clock)
    {
        clock = default;
        text = text.TrimStart(" Tt,:_.日\u00A0");
        int at = 0,
            hour = 0;
        double seconds = 0;
        if (CountDigits(text) is > 0 and int run)
        {
            hour = Digits(text, ref at, Math.Min(run, 2));
            int? minute = Sixtieths(text, ref at),
                second = Sixtieths(text, ref at);
            if (minute is null or > 59 || second > 60)
            {
                return false;
            }

            seconds = (minute.Value * 60) + (second ?? 0) + Fraction(text, ref at);
        }

        text = text[at..].TrimStart();
        if (at > 0 && text is ['A' or 'a' or 'P' or 'p', 'M' or 'm', ..] && hour <= 12)
        {
            hour = (hour % 12) + (text[0] is 'P' or 'p' ? 12 : 0);
            text = text[2..].TrimStart();
        }

        bool readable = TryZone(text, out int? offset);
        clock = new Clock((hour * 3600) + seconds, offset);
        return readable && clock.Seconds <= Moment.SecondsPerDay;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountDigits(ReadOnlySpan<char> text)
    {
        int count = 0;
        while (count < text.Length && char.IsAsciiDigit(text[count]))
        {
            count++;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Digits(ReadOnlySpan<char> text, ref int at, int count)
    {
        int value = 0;
        for (int end = at + count; at < end; at++)
        {
            value = (value * 10) + text[at] - '0';
        }

        return value;
    }

    private static int? Sixtieths(ReadOnlySpan<char> text, ref int at)
    {
        int start = text[at..] is [':' or '.', ..] ? at + 1 : at;
        if (CountDigits(text[start..]) < 2)
        {
            return null;
        }

        at = start;
        return Digits(text, ref at, 2);
    }

    private static double Fraction(ReadOnlySpan<char> text, ref int at)
    {
        if (text[at..] is not ['.' or ',', ..])
        {
            return 0;
        }

        int run = CountDigits(text[++at..]),
            kept = Math.Min(run, 3);
        double fraction = Digits(text, ref at, kept) / Math.Pow(10, kept);
        at += run - kept;
        return fraction;
    }

    private static bool TryZone(ReadOnlySpan<char> text, out int? offset)
    {
        bool isUniversal = text is "Z" or "z" || text.StartsWith("UTC") || text.StartsWith("GMT");
        offset = isUniversal ? 0 : null;
        text = text[(isUniversal ? Math.Min(3, text.Length) : 0)..];
        if (text is ['+' or '-', ..] && CountDigits(text[1..]) is > 0 and int run)
        {
            int at = 1,
                hours = Digits(text, ref at, Math.Min(run, 2));
            offset = (text[0] == '-' ? -60 : 60) * ((hours * 60) + (Sixtieths(text, ref at) ?? 0));
            return at == text.Length && hours <= 14;
        }

        // A zone's short name, as R prints it, is local time.
        return text.IsEmpty
            || (text is [_, _, .., 'T'] and { Length: <= 4 } && !text.ContainsAnyExceptInRange('A', 'Z'));
    }
}
