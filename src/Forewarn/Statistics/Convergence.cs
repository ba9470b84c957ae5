using MathNet.Numerics.Distributions;

namespace Forewarn;

/// <summary>
/// Whether Markov chains agree on a quantity, after Vehtari et al. 2021 (Bayesian Analysis 16:667). Each chain is split
/// in two, so that a drift within it shows as well.
/// </summary>
/// <param name="RHat">1 when they agree, and above it when they do not.</param>
/// <param name="EffectiveSize">The independent draws that they are worth.</param>
/// <param name="Error">The standard error of the mean.</param>
internal readonly record struct Convergence(double RHat, double EffectiveSize, double Error)
{
    /// <summary>The same on normal scores of the ranks, which heavy tails cannot mislead.</summary>
    public static Convergence OfRanks(double[][] chains)
    {
        double[] sorted = Quantiles.Sort(chains.SelectMany(chain => chain));
        Dictionary<double, double> scores = [];
        for (int start = 0, end = 0; start < sorted.Length; start = end)
        {
            while (end < sorted.Length && sorted[end] == sorted[start])
            {
                end++;
            }

            double rank = (start + end + 1) / 2.0;
            scores[sorted[start]] = Normal.InvCDF(0, 1, (rank - 0.375) / (sorted.Length + 0.25));
        }

        return Of(Array.ConvertAll(chains, chain => Array.ConvertAll(chain, value => scores[value])));
    }

    /// <summary>The chains are equally long, with at least four draws.</summary>
    public static Convergence Of(double[][] chains)
    {
        int length = chains[0].Length / 2;
        double[][] halves = [.. chains.SelectMany(chain => new[] { chain[..length], chain[^length..] })];
        double[] means = Array.ConvertAll(halves, half => half.Average());
        double mean = means.Average();
        double between = means.Sum(each => (each - mean) * (each - mean)) / (halves.Length - 1);
        for (int half = 0; half < halves.Length; half++)
        {
            for (int i = 0; i < length; i++)
            {
                halves[half][i] -= means[half];
            }
        }

        double Covariance(int lag) => halves.Average(half => Dot(half.AsSpan(lag), half)) / length;

        int count = halves.Length * length;
        double within = Covariance(0) * length / (length - 1);
        double variance = Covariance(0) + between;
        if (variance < 1e-20)
        {
            return new Convergence(1, count, 0);
        }

        // Geyer's rule: the sums of pairs of correlations count while they are positive, and never rise.
        double time = -1;
        double previous = double.PositiveInfinity;
        for (int lag = 0; lag + 1 < length && previous > 0; lag += 2)
        {
            double pair = 2 - (((2 * within) - Covariance(lag) - Covariance(lag + 1)) / variance);
            previous = Math.Clamp(pair, 0, previous);
            time += 2 * previous;
        }

        double effective = count / Math.Max(1, time);
        return new Convergence(
            Math.Sqrt(variance / Math.Max(1e-20, within)),
            effective,
            Math.Sqrt(variance / effective)
        );
    }

    private static double Dot(ReadOnlySpan<double> shorter, ReadOnlySpan<double> longer)
    {
        double total = 0;
        for (int i = 0; i < shorter.Length; i++)
        {
            total += shorter[i] * longer[i];
        }

        return total;
    }
}
