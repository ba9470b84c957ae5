namespace Forewarn.Workflows;

/// <summary>A contact, as one of its two nodes sees it.</summary>
public sealed class NodeContact
{
    internal NodeContact(Moment time, string partner, bool isOutgoing)
    {
        Time = time;
        Partner = partner;
        IsOutgoing = isOutgoing;
    }

    /// <summary>When it took place.</summary>
    public Moment Time { get; }

    /// <summary>The id of the other node.</summary>
    public string Partner { get; }

    /// <summary>Whether it went to the partner, as opposed to coming from it.</summary>
    public bool IsOutgoing { get; }
}
