namespace Forewarn.Files;

/// <summary>Orders names as people do, with 9 before 10, and the same way in every locale.</summary>
internal sealed class NaturalOrder : IComparer<string>
{
    public static NaturalOrder Instance { get; } = new();

    public int Compare(string? x, string? y)
    {
        ReadOnlySpan<char> a = x;
        ReadOnlySpan<char> b = y;
        while (!a.IsEmpty && !b.IsEmpty)
        {
            bool areNumbers = char.IsAsciiDigit(a[0]) && char.IsAsciiDigit(b[0]);
            int lengthA = areNumbers ? TextCursor.CountDigits(a) : 1;
            int lengthB = areNumbers ? TextCursor.CountDigits(b) : 1;
            int order = areNumbers
                ? CompareNumbers(a[..lengthA].TrimStart('0'), b[..lengthB].TrimStart('0'))
                : a[..1].CompareTo(b[..1], StringComparison.OrdinalIgnoreCase);
            if (order != 0)
            {
                return order;
            }

            a = a[lengthA..];
            b = b[lengthB..];
        }

        return string.CompareOrdinal(x, y);
    }

    private static int CompareNumbers(ReadOnlySpan<char> a, ReadOnlySpan<char> b) =>
        a.Length != b.Length ? a.Length - b.Length : a.SequenceCompareTo(b);
}
