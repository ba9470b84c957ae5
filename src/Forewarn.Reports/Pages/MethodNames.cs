namespace Forewarn.Reports;

/// <summary>What each method does, for a reader who has never met its name.</summary>
internal static class MethodNames
{
    public static Glossary Glossary(IEnumerable<string> methods) =>
        new("The methods", [.. methods.Select(method => (method, Meaning(method)))]);

    private static string Meaning(string method) =>
        method switch
        {
            "learned" =>
                "Learns from outbreaks simulated on your own past records, and gives every known node a chance.",
            "loyalty" =>
                "The published method: replays the outbreak, and puts first the nodes that keep their partners.",
            "replay" => "A baseline: the nodes that the replay reaches come first, by their number of partners.",
            "degree" => "A baseline: the nodes with most partners come first, wherever the outbreak starts.",
            _ => "A method supplied by the caller.",
        };
}
