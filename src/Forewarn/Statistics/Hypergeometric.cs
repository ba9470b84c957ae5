using MathNet.Numerics;

namespace Forewarn;

/// <summary>
/// The number of marked items in a sample without replacement. Math.NET's sampler draws item by item, which is too slow
/// here.
/// </summary>
internal static class Hypergeometric
{
    /// <summary>
    /// Inverts the distribution outwards from its mode, in about as many steps as its standard deviation.
    /// </summary>
    public static int Draw(int population, int marked, int sample, SeededRandom random)
    {
        int unmarked = population - marked;
        int least = Math.Max(0, sample - unmarked);
        int most = Math.Min(marked, sample);
        if (least == most)
        {
            return least;
        }

        int mode = Math.Clamp((int)((sample + 1L) * (marked + 1L) / (population + 2L)), least, most);
        double atMode = Math.Exp(
            SpecialFunctions.BinomialLn(marked, mode)
                + SpecialFunctions.BinomialLn(unmarked, sample - mode)
                - SpecialFunctions.BinomialLn(population, sample)
        );
        double remaining = random.NextDouble() - atMode;
        double atLow = atMode;
        double atHigh = atMode;
        int low = mode;
        int high = mode;
        while (remaining > 0 && (low > least || high < most))
        {
            if (high < most)
            {
                atHigh *= (double)(marked - high) * (sample - high) / ((high + 1.0) * (unmarked - sample + high + 1));
                high++;
                remaining -= atHigh;
                if (remaining <= 0)
                {
                    return high;
                }
            }

            if (low > least)
            {
                atLow *= (double)low * (unmarked - sample + low) / ((marked - low + 1.0) * (sample - low + 1));
                low--;
                remaining -= atLow;
                if (remaining <= 0)
                {
                    return low;
                }
            }
        }

        return mode;
    }
}
