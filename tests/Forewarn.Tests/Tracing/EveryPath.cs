namespace Forewarn.Tests;

/// <summary>
/// Contact chains by walking every simple time-respecting path, which takes exponential time and is plainly right.
/// </summary>
internal static class EveryPath
{
    /// <summary>
    /// For each node of the joint chain, the fewest steps and the soonest time in the direction of the trace.
    /// </summary>
    public static SortedDictionary<string, (int Distance, int Time)> Chain(
        IEnumerable<(string Source, string Target, int Time)> contacts,
        string[] indexCases,
        LinkDirection direction,
        TraceOptions options
    )
    {
        int sign = direction == LinkDirection.Out ? 1 : -1;
        var onward = Usable(contacts, options)
            .ToLookup(
                contact => sign > 0 ? contact.Source : contact.Target,
                contact => (Partner: sign > 0 ? contact.Target : contact.Source, Time: sign * contact.Time)
            );
        var chain = new SortedDictionary<string, (int Distance, int Time)>(StringComparer.Ordinal);

        void Walk(string[] path, int now)
        {
            foreach (var (partner, time) in onward[path[^1]])
            {
                if (
                    (options.StrictOrder ? time > now : time >= now)
                    && !path.Contains(partner)
                    && !(path.Length > options.MaxDistance)
                )
                {
                    var (distance, soonest) = chain.GetValueOrDefault(partner, (path.Length, sign * time));
                    chain[partner] = (Math.Min(distance, path.Length), sign * Math.Min(sign * soonest, time));
                    Walk([.. path, partner], time);
                }
            }
        }

        Array.ForEach(indexCases, indexCase => Walk([indexCase], int.MinValue));
        Array.ForEach(indexCases, indexCase => chain.Remove(indexCase));
        return chain;
    }

    /// <summary>The contacts of the period, both ways when undirected.</summary>
    public static IEnumerable<(string Source, string Target, int Time)> Usable(
        IEnumerable<(string Source, string Target, int Time)> contacts,
        TraceOptions options
    ) =>
        contacts
            .Where(contact => !(contact.Time < options.From?.Value || contact.Time > options.To?.Value))
            .SelectMany(contact =>
                options.Undirected ? new[] { contact, (contact.Target, contact.Source, contact.Time) } : [contact]
            )
            .Distinct();
}
