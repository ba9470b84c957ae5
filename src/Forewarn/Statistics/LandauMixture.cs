using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Forewarn;

/// <summary>A Landau term plus a falling exponential, as a density on [0, 1].</summary>
/// <param name="Peak">Where the Landau term is highest.</param>
/// <param name="Scale">The Landau term's σ. It is negative when the long tail points left.</param>
/// <param name="Decay">The exponential's rate q.</param>
/// <param name="LandauShare">The share of the mass on [0, 1] that the Landau term holds.</param>
internal sealed record LandauMixture(double Peak, double Scale, double Decay, double LandauShare)
{
    public const int FewestValues = 30;

    private const int Bins = 100;
    private const double NarrowestScale = 0.1 / Bins;
    private const double LeastLandauShare = 0.05;
    private const int Parameters = 4;

    // The search starts twice, with the long tail on either side.
    private const double StartingScale = 0.04;

    // Keeps the likelihood finite in a bin to which the mixture gives no mass.
    private const double LeastProbability = 1e-9;

    /// <summary>Fits by maximum likelihood on a histogram. Null when the values show no Landau peak.</summary>
    public static LandauMixture? Fit(IReadOnlyCollection<double> values)
    {
        // Small outbreaks give exactly 0 or 1. Those spikes would capture the Landau term, so they stay only when they
        // are the majority.
        int majority = values.Count / 2;
        bool keepsOnes = values.Count(value => value == 1) > majority;
        bool keepsZeros = values.Count(value => value == 0) > majority;
        values = [.. values.Where(value => (value > 0 || keepsZeros) && (value < 1 || keepsOnes))];
        if (values.Count < FewestValues)
        {
            return null;
        }

        var shares = new double[Bins];
        foreach (double value in values)
        {
            shares[Math.Clamp((int)(value * Bins), 0, Bins - 1)] += 1.0 / values.Count;
        }

        // Four parameters cannot be told from fewer distinct values than that.
        if (shares.Count(share => share > 0) <= Parameters)
        {
            return null;
        }

        (LandauMixture? Mixture, double Misfit) best = (null, double.PositiveInfinity);
        double Misfit(Vector<double> point)
        {
            LandauMixture mixture = FromSearchPoint(point);
            double misfit = mixture.NegativeLogLikelihood(shares);
            best = misfit < best.Misfit ? (mixture, misfit) : best;
            return misfit;
        }

        foreach (double lean in (double[])[-StartingScale, StartingScale])
        {
            try
            {
                NelderMeadSimplex.Minimum(
                    ObjectiveFunction.Value(Misfit),
                    CreateVector.Dense([BusiestPlace(shares), lean, 2.0, 1.5]),
                    CreateVector.Dense([0.05, lean / 2, 1.0, 1.0]),
                    convergenceTolerance: 1e-8,
                    maximumIterations: 600
                );
            }
            catch (MaximumIterationsException)
            {
                // The search wanders when a term is absent; the best point it saw still stands.
            }
        }

        return best.Mixture is { LandauShare: >= LeastLandauShare } ? best.Mixture : null;
    }

    /// <summary>The probability of a value between two points of [0, 1].</summary>
    public double Probability(double from, double to) => Cumulative(to, LandauMass()) - Cumulative(from, LandauMass());

    // The search runs over the peak, the scale, the logarithm of the decay and the log-odds of the share.
    private static LandauMixture FromSearchPoint(Vector<double> point) =>
        new(
            Math.Clamp(point[0], 0, 1),
            Math.CopySign(Math.Clamp(Math.Abs(point[1]), NarrowestScale, 1), point[1]),
            Math.Exp(Math.Clamp(point[2], -5, 8)),
            1 / (1 + Math.Exp(-Math.Clamp(point[3], -12, 12)))
        );

    // The lowest tenth is left to the exponential, unless little lies above it.
    private static double BusiestPlace(double[] shares)
    {
        int first = shares.Skip(Bins / 10).Sum() >= 0.2 ? Bins / 10 : 0;
        int busiest = Enumerable
            .Range(first, Bins - first)
            .MaxBy(bin => shares[Math.Max(first, bin - 2)..Math.Min(Bins, bin + 3)].Sum());
        return (busiest + 0.5) / Bins;
    }

    private double NegativeLogLikelihood(double[] shares)
    {
        double total = 0;
        double mass = LandauMass();
        double below = Cumulative(0, mass);
        for (int bin = 0; bin < Bins; bin++)
        {
            double above = Cumulative((bin + 1.0) / Bins, mass);
            total -= shares[bin] * Math.Log(Math.Max(above - below, 0) + LeastProbability);
            below = above;
        }

        return total;
    }

    private double LandauMass() => LandauBelow(1) - LandauBelow(0);

    private double LandauBelow(double x) => Landau.Cumulative(((x - Peak) / Scale) + Landau.Mode);

    // Correct up to a constant, which cancels in every difference.
    private double Cumulative(double x, double landauMass) =>
        (LandauShare * LandauBelow(x) / landauMass)
        - ((1 - LandauShare) * Math.Exp(-Decay * x) / (1 - Math.Exp(-Decay)));
}
