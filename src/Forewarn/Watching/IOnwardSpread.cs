namespace Forewarn;

/// <summary>Where outbreaks start, and whom an infected node goes on to infect. Times are positions on a clock.</summary>
internal interface IOnwardSpread
{
    int NodeCount { get; }

    /// <inheritdoc cref="StepClock.Length"/>
    double StepLength { get; }

    (int Node, double Time) DrawSource(SeededRandom random);

    /// <summary>Queues the transmissions that a node makes from one time up to another.</summary>
    void Transmit(int node, double from, double until, SeededRandom random, PriorityQueue<int, double> queue);
}
