namespace Forewarn;

/// <summary>A way of changing a chain's state that leaves the posterior as it is.</summary>
internal interface IMove
{
    /// <summary>
    /// Makes one sweep's attempts, and returns the work done beyond the transmissions that changed. A move may tune
    /// itself only during the warm-up.
    /// </summary>
    long Sweep(bool isWarmUp);
}

/// <summary>A mean that follows the warm-up, and is fixed after it. It guides proposals, and changes no density.</summary>
internal sealed class Tuned(double value)
{
    private const double ShareOfNewest = 0.05;

    private int count;

    public double Value { get; private set; } = value;

    public void Follow(double newest)
    {
        count++;
        Value += Math.Max(ShareOfNewest, 1.0 / count) * (newest - Value);
    }
}

/// <summary>The length of a random step, which the warm-up brings to where a good share of the steps is accepted.</summary>
internal sealed class StepLength(double wantedShare)
{
    private const double Longest = 3;

    private int count;

    public double Value { get; private set; } = 0.5;

    public void Adapt(bool wasAccepted)
    {
        count++;
        double pace = Math.Max(0.05, 1 / Math.Sqrt(count));
        Value = Math.Min(Longest, Value * Math.Exp(pace * ((wasAccepted ? 1 : 0) - wantedShare)));
    }
}
