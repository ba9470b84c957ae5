namespace Forewarn;

/// <summary>How contacts are cut into snapshots.</summary>
public sealed record SnapshotOptions
{
    /// <summary>
    /// The length of a snapshot. When null, one is chosen and <see cref="History.WindowReason"/> says why.
    /// </summary>
    public Window? Window { get; init; }

    /// <summary>Where the first window begins. When set, windows run forwards from it.</summary>
    public Moment? Start { get; init; }

    /// <summary>The exclusive end. Contacts from this time on influence nothing.</summary>
    public Moment? End { get; init; }

    /// <summary>How many of the latest snapshots to keep, at least 1. When null, all are kept.</summary>
    public int? Snapshots { get; init; }

    /// <summary>Windows with fewer distinct links are dropped. At least 1.</summary>
    public int MinLinks { get; init; } = 1;

    /// <summary>Whether a contact transmits both ways.</summary>
    public bool Undirected { get; init; }

    /// <summary>The most threads to use. When null, all cores are used.</summary>
    public int? Threads { get; init; }

    internal void Check()
    {
        if (Snapshots < 1)
        {
            throw new ForewarnException(Invariant($"{Setting.Snapshots} must be at least 1, not {Snapshots}."));
        }

        if (MinLinks < 1)
        {
            throw new ForewarnException(Invariant($"{Setting.MinLinks} must be at least 1, not {MinLinks}."));
        }

        if (Start is Moment start && End is Moment end && start.IsDate == end.IsDate && start.Value >= end.Value)
        {
            throw new ForewarnException($"{Setting.Start} {start} must come before {Setting.End} {end}.");
        }
    }
}
