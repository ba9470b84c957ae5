namespace Forewarn;

/// <summary>Wording that messages share.</summary>
internal static class Words
{
    /// <summary>"1 step" or "1,200 steps".</summary>
    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Status(bool isLoyal) => isLoyal ? "loyal" : "disloyal";
}
