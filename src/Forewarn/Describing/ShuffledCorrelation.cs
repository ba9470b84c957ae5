using System.Numerics;
using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>Pearson's r, and the range that it takes by chance when one of the two variables is shuffled.</summary>
public sealed class ShuffledCorrelation
{
    private const int Draws = 1000;
    private const int MostSwaps = 4_000_000;

    private ShuffledCorrelation(double pearson, double low, double high)
    {
        Pearson = pearson;
        Low = low;
        High = high;
    }

    /// <summary>The observed r.</summary>
    public double Pearson { get; }

    /// <summary>The 2.5% quantile of r under shuffling.</summary>
    public double Low { get; }

    /// <summary>The 97.5% quantile of r under shuffling.</summary>
    public double High { get; }

    /// <summary>Null when either variable is constant.</summary>
    internal static double? PearsonOf(double[] x, double[] y) =>
        Standardise(x) is double[] a && Standardise(y) is double[] b ? Math.Clamp(Dot(a, b), -1, 1) : null;

    /// <summary>
    /// Null when either variable is constant. A shuffle turned by any offset is as random as a new one and far
    /// cheaper, so long series are shuffled a few times and turned for the other draws.
    /// </summary>
    internal static ShuffledCorrelation? Of(double[] x, double[] y, int seed, Work work)
    {
        if (Standardise(x) is not double[] a || Standardise(y) is not double[] b)
        {
            return null;
        }

        int shuffles = Math.Clamp(MostSwaps / a.Length, 4, Draws);
        var draws = new double[Draws];
        work.For("Shuffling loyalty", shuffles, shuffle =>
        {
            var random = new SeededRandom(seed, "shuffled correlation", shuffle);
            double[] shuffled = [.. b];
            random.Shuffle(shuffled.AsSpan());
            for (int draw = shuffle; draw < Draws; draw += shuffles)
            {
                int turn = random.Next(a.Length);
                draws[draw] =
                    Dot(a.AsSpan(..turn), shuffled.AsSpan(^turn..)) + Dot(a.AsSpan(turn..), shuffled.AsSpan(..^turn));
            }
        });
        Array.Sort(draws);
        return new ShuffledCorrelation(
            Math.Clamp(Dot(a, b), -1, 1),
            Quantiles.OfSorted(draws, 0.025)!.Value,
            Quantiles.OfSorted(draws, 0.975)!.Value
        );
    }

    // Centred and of unit length, so that r is a dot product.
    private static double[]? Standardise(double[] values)
    {
        if (values.Length == 0 || !values.AsSpan().ContainsAnyExcept(values[0]))
        {
            return null;
        }

        double mean = values.Average();
        double[] centred = Array.ConvertAll(values, value => value - mean);
        double length = Math.Sqrt(Dot(centred, centred));
        return Array.ConvertAll(centred, value => value / length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        Vector<double> sums = default;
        int i = 0;
        for (; i + Vector<double>.Count <= a.Length; i += Vector<double>.Count)
        {
            sums += new Vector<double>(a[i..]) * new Vector<double>(b[i..]);
        }

        double sum = Vector.Sum(sums);
        for (; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }
}
