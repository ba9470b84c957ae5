namespace Forewarn.Files;

/// <summary>Orders names as people do, with 9 before 10, and the same way in every locale.</summary>
internal sealed class NaturalOrder : IComparer<string>
{
    public static NaturalOrder Instance { get; } = new();

    public int Compare(string? x, string? y)
    {
        for (ReadOnlySpan<char> a = x, b = y; !a.IsEmpty && !b.IsEmpty; )
        {
            int digitsA = Digits(a),
                digitsB = Digits(b);
            bool numbers = digitsA > 0 && digitsB > 0;
            ReadOnlySpan<char> partA = numbers ? a[..digitsA].TrimStart('0') : a[..1],
                partB = numbers ? b[..digitsB].TrimStart('0') : b[..1];
            int order =
                partA.Length != partB.Length
                    ? partA.Length - partB.Length
                    : partA.CompareTo(partB, StringComparison.OrdinalIgnoreCase);
            if (order != 0)
            {
                return order;
            }

            a = a[(numbers ? digitsA : 1)..];
            b = b[(numbers ? digitsB : 1)..];
        }

        return string.CompareOrdinal(x, y);
    }

    private static int Digits(ReadOnlySpan<char> text) =>
        text.IndexOfAnyExceptInRange('0', '9') is >= 0 and int end ? end : text.Length;
}
