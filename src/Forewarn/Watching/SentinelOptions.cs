namespace Forewarn;

/// <summary>The settings of a choice of sentinels.</summary>
/// <param name="Count">How many to choose.</param>
/// <param name="Within">For how long an outbreak is followed, in seconds or the data's own unit.</param>
internal sealed record SentinelOptions(int Count, double Within)
{
    /// <summary>The chance for each contact, or each unit of weight. When null, it is set from the trade.</summary>
    public double? Transmission { get; init; }

    /// <summary>The nodes that may be chosen. When null, all.</summary>
    public IReadOnlySet<int>? Candidates { get; init; }

    public int RandomSeed { get; init; } = 1;

    /// <summary>Outbreaks start during one length of time, and the last is followed for another.</summary>
    public double Period => 2 * Within;

    /// <summary>Numeric time stays in its own unit.</summary>
    public double WithinInDays(bool hasDates) => Within / (hasDates ? Moment.SecondsPerDay : 1);
}
