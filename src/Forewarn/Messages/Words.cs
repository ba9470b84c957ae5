using System.Globalization;

namespace Forewarn;

/// <summary>Wording that messages share.</summary>
internal static class Words
{
    /// <summary>"1 step" or "1,200 steps".</summary>
    public static string Count(long count, string noun) =>
        string.Concat(Whole(count), " ", noun, count == 1 ? "" : "s");

    public static string Whole(long count) =>
        count.ToString(count is >= 0 and < 1000 ? null : "N0", CultureInfo.InvariantCulture);

    /// <summary>A mean or expected number, with decimals only while they matter.</summary>
    public static string Amount(double value)
    {
        string format = value switch
        {
            < 0.1 => "0.###",
            < 10 => "0.#",
            _ => "N0",
        };
        return value.ToString(format, CultureInfo.InvariantCulture);
    }

    public static string Status(bool isLoyal) => isLoyal ? "loyal" : "disloyal";
}
