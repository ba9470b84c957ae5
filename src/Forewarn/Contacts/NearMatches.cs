namespace Forewarn;

/// <summary>Finds what a mistyped name was probably meant to be.</summary>
public static class NearMatches
{
    private const int Most = 3;
    private const int ShortName = 4;
    private const int LongestCompared = 100;

    /// <summary>Up to three candidates that differ little from what was typed, the nearest first.</summary>
    public static string[] Find(string typed, IEnumerable<string> candidates)
    {
        string wanted = Simplify(typed);
        int allowed = wanted.Length <= ShortName ? 1 : 2;
        return
        [
            .. candidates
                .Select(candidate => (Name: candidate, Distance: Distance(wanted, Simplify(candidate), allowed)))
                .Where(match => match.Distance <= allowed)
                .OrderBy(match => match.Distance)
                .Take(Most)
                .Select(match => match.Name),
        ];
    }

    // Case, punctuation and leading zeros are what people and spreadsheets most often change.
    private static string Simplify(string name) =>
        string.Concat(name.Where(char.IsLetterOrDigit).Take(LongestCompared)).TrimStart('0').ToUpperInvariant();

    private static int Distance(string a, string b, int allowed)
    {
        if (Math.Abs(a.Length - b.Length) > allowed)
        {
            // An id typed without its prefix or suffix is still a near match.
            return a.Length >= ShortName && b.Contains(a, StringComparison.Ordinal) ? allowed : int.MaxValue;
        }

        Span<int> row = stackalloc int[b.Length + 1];
        for (int j = 0; j <= b.Length; j++)
        {
            row[j] = j;
        }

        for (int i = 1; i <= a.Length; i++)
        {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                int replaced = diagonal + (a[i - 1] == b[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(replaced, Math.Min(row[j], row[j - 1]) + 1);
            }
        }

        return row[b.Length];
    }
}
