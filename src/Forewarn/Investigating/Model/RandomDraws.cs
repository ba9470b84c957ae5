using MathNet.Numerics.Distributions;

namespace Forewarn;

/// <summary>Draws from the distributions that the sampler needs.</summary>
internal sealed class RandomDraws(SeededRandom source) : Random
{
    public static int Poisson(SeededRandom random, double mean)
    {
        // Counts are drawn a piece of the mean at a time, because exp(−mean) would underflow.
        const double LargestPiece = 200;
        int count = 0;
        for (double left = mean; left > 0; left -= LargestPiece)
        {
            double piece = Math.Min(left, LargestPiece);
            double draw = random.NextDouble();
            if (draw < 1 - piece)
            {
                continue;
            }

            double chance = Math.Exp(-piece);
            for (int next = 1; draw >= chance && chance > 0; next++)
            {
                draw -= chance;
                chance *= piece / next;
                count++;
            }
        }

        return count;
    }

    public double NextGamma(double shape, double rate) => Gamma.Sample(this, shape, rate);

    public override double NextDouble() => source.NextDouble();

    protected override double Sample() => source.NextDouble();
}
