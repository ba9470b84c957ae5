namespace Forewarn;

/// <summary>How a method did on the latest snapshot when it was fitted only on earlier ones.</summary>
public sealed class TrackRecord
{
    /// <summary>A smaller <see cref="UnknownShare"/> rounds to 0%.</summary>
    internal const double UnknownShareWorthNaming = 0.005;

    internal TrackRecord() { }

    /// <summary>The number of simulated outbreaks that were scored.</summary>
    public int Outbreaks { get; internal init; }

    /// <summary>
    /// The length of the list that <see cref="InfectedInTop"/> speaks of: 100, or fewer in a small network.
    /// </summary>
    public int Top { get; internal init; }

    /// <summary>The mean number infected among the first <see cref="Top"/> of the list.</summary>
    public double InfectedInTop { get; internal init; }

    /// <summary>The mean number infected among as many known nodes picked at random.</summary>
    public double InfectedAtRandom { get; internal init; }

    /// <summary>The share of the infected who had never been seen before, and whom no method can list.</summary>
    public double UnknownShare { get; internal init; }

    /// <summary>The record in a sentence or two.</summary>
    public string Summary { get; internal init; } = "";

    /// <summary>The most that a baseline finds among as many nodes.</summary>
    internal double InfectedBySimpleRule { get; init; }

    /// <summary>The assessed method first, then the baselines, on the same outbreaks.</summary>
    internal IReadOnlyList<MethodRecord> Methods { get; init; } = [];
}
