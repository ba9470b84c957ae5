namespace Forewarn;

/// <summary>The period and the rules by which recorded contacts chain.</summary>
public sealed record TraceOptions
{
    /// <summary>The start of the period, included. When null, it is the first contact.</summary>
    public Moment? From { get; init; }

    /// <summary>
    /// The end of the period, included; a date at midnight stands for its whole day. When null, it is the last contact.
    /// </summary>
    public Moment? To { get; init; }

    /// <summary>Whether a contact transmits both ways.</summary>
    public bool Undirected { get; init; }

    /// <summary>
    /// Whether each contact of a chain must be later than the last. Otherwise contacts at the same time chain too.
    /// </summary>
    public bool StrictOrder { get; init; }

    /// <summary>The most contacts in a chain, at least 1. When null, there is no limit.</summary>
    public int? MaxDistance { get; init; }

    /// <summary>The most threads to use. When null, all cores are used. It changes no result.</summary>
    public int? Threads { get; init; }

    /// <summary>Whether a <see cref="To"/> at midnight means that instant, because a time of day was given.</summary>
    internal bool ToIsExact { get; init; }

    internal void Check()
    {
        if (MaxDistance < 1)
        {
            throw new ForewarnException(Invariant($"{Setting.MaxDistance} must be at least 1, not {MaxDistance}."));
        }

        Work.CheckThreads(Threads);
    }
}
