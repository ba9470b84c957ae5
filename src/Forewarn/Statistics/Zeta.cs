namespace Forewarn;

/// <summary>The zeta distribution, P(k) ∝ k^−s from 1, with all larger values moved to a cap.</summary>
internal sealed class Zeta
{
    // Entry i is the chance of a value of at most i + 1.
    private readonly double[] cumulative;

    public Zeta(double exponent, int cap)
    {
        cumulative = new double[cap];
        double total = Function(exponent);
        double below = 0;
        for (int value = 1; value <= cap; value++)
        {
            Mean += 1 - below;
            below += Math.Pow(value, -exponent) / total;
            cumulative[value - 1] = value < cap ? below : 1;
        }
    }

    public double Mean { get; }

    /// <summary>Riemann's ζ(s) for s above 1, by Euler–Maclaurin summation.</summary>
    public static double Function(double s)
    {
        const int Cut = 40;
        double head = Enumerable.Range(1, Cut - 1).Sum(k => Math.Pow(k, -s));
        double tail = (Cut / (s - 1)) + 0.5 + (s / (12 * Cut)) - (s * (s + 1) * (s + 2) / (720.0 * Cut * Cut * Cut));
        return head + (Math.Pow(Cut, -s) * tail);
    }

    /// <summary>Costs as many steps as the value drawn, which is usually 1.</summary>
    public int Draw(SeededRandom random)
    {
        int value = 1;
        double uniform = random.NextDouble();
        while (uniform >= cumulative[value - 1])
        {
            value++;
        }

        return value;
    }
}
