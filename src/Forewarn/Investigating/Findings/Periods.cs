using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>
/// The clock cut into sixteen periods, short near today and longer further off, so that one vector says when a node
/// may have been infected. Some may be empty.
/// </summary>
internal sealed class Periods
{
    /// <summary>The periods up to today come first.</summary>
    public const int Past = 10;

    // The first step of each period but the first, counted from today.
    private static readonly int[] Starts = [-21, -14, -10, -7, -5, -3, -2, -1, 0, 1, 2, 3, 5, 8, 12];

    private readonly int[] periodOfStep;

    public Periods(StepClock clock) =>
        periodOfStep = [
            .. Enumerable.Range(0, clock.Last + 1).Select(step => Rising.CountAtMost<int>(Starts, step - clock.Today)),
        ];

    /// <summary>1 for the periods up to today.</summary>
    public static Floats16 IsPast { get; } =
        Vector512.Create([.. Enumerable.Range(0, Floats16.Count).Select(period => period < Past ? 1f : 0)]);

    public int this[int step] => periodOfStep[step];

    public static ref float At(ref Floats16 vector, int period) =>
        ref MemoryMarshal.Cast<Floats16, float>(new Span<Floats16>(ref vector))[period];

    /// <summary>For each period, the sum of a value over its steps.</summary>
    public Floats16 Sum(Func<int, double> valueOf)
    {
        Floats16 sums = default;
        for (int step = 0; step < periodOfStep.Length; step++)
        {
            At(ref sums, periodOfStep[step]) += (float)valueOf(step);
        }

        return sums;
    }
}
