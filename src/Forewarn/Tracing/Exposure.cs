namespace Forewarn;

/// <summary>
/// The nodes that recorded contacts have already exposed to one joint outbreak. It is a record, not a forecast.
/// </summary>
public sealed class Exposure
{
    private Exposure(TracePeriod period, TracedNode[] nodes, string[] warnings)
    {
        From = period.From;
        To = period.To;
        Nodes = nodes;
        Warnings = warnings;
    }

    /// <summary>The time from which the index cases are taken to be infectious.</summary>
    public Moment From { get; }

    /// <summary>The end of the period that was traced, included.</summary>
    public Moment To { get; }

    /// <summary>
    /// The index cases' joint outgoing chain, without them: nearest first, then earliest, then by id.
    /// </summary>
    public IReadOnlyList<TracedNode> Nodes { get; }

    /// <summary>What the reader should know, in plain words.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Traces forwards from all the index cases together.</summary>
    /// <exception cref="ForewarnException">
    /// An index case is unknown, the period is reversed, or an option is out of range.
    /// </exception>
    public static Exposure Trace(ContactLog contacts, IEnumerable<string> indexCases, TraceOptions? options = null) =>
        Trace(contacts, indexCases, options ?? new(), Setting.From);

    internal static Exposure Trace(
        ContactLog contacts,
        IEnumerable<string> indexCases,
        TraceOptions options,
        Setting fromSetting
    )
    {
        options.Check();
        var period = new TracePeriod(contacts, options, fromSetting);
        int[] nodes = contacts.Nodes.RequireIndexCases(indexCases);
        var timeline = new Timeline(contacts, period, options.Undirected);
        var forwards = new OnwardContacts(timeline, LinkDirection.Out);
        return new Exposure(
            period,
            TracedNode.Chain(new ChainSearch(forwards, options), nodes, forwards, contacts.Nodes, period),
            period.Warnings(timeline.ContactCount > 0)
        );
    }
}
