using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>How active a route is on each step of the clock.</summary>
internal sealed class StepWeights
{
    private readonly double[] weights;
    private readonly double[] totalsBefore;

    public StepWeights(StepClock clock, Func<int, double> weightOf)
    {
        weights = [.. Enumerable.Range(0, clock.Last + 1).Select(weightOf)];
        totalsBefore = new double[weights.Length + 1];
        for (int step = 0; step < weights.Length; step++)
        {
            totalsBefore[step + 1] = totalsBefore[step] + weights[step];
        }
    }

    public double this[int step] => weights[step];

    /// <summary>From one step up to, but without, another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum(int from, int end) => end > from ? totalsBefore[end] - totalsBefore[from] : 0;

    /// <summary>A step of the range, in proportion to its weight. The range must have some.</summary>
    public int Draw(int from, int end, SeededRandom random)
    {
        double total = totalsBefore[from] + (random.NextDouble() * Sum(from, end));
        return from + Rising.CountAtMost<double>(totalsBefore.AsSpan((from + 1)..end), total);
    }
}
