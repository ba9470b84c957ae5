namespace Forewarn;

/// <summary>The Landau distribution in the form (1/π) ∫ sin(2t) exp(−tx − (2/π) t ln t) dt.</summary>
internal static class Landau
{
    /// <summary>Where the density is highest.</summary>
    public const double Mode = -0.42931453;

    // Below this the distribution has less than 1e-50 of its mass.
    private const double Lowest = -4;
    private const double Highest = 1e5;
    private const int TableSize = 300;
    private const int QuadraturePoints = 160;

    // Exponents are cut here, short of overflow.
    private const double LargestExponent = 500;

    // The integrand has died away once t·x reaches this.
    private const double LargestDecay = 40;

    private static readonly double TableStart = Math.Asinh(Lowest);
    private static readonly double TableStep = (Math.Asinh(Highest) - TableStart) / (TableSize - 1);
    private static readonly (double Cumulative, double Slope)[] Table = Tabulate();

    public static double Density(double x) => x < Lowest ? 0 : Integrate(x).Density;

    /// <summary>The distribution function, interpolated from a table because a fit asks for it very often.</summary>
    public static double Cumulative(double x)
    {
        if (!(x > Lowest))
        {
            return 0;
        }

        if (x >= Highest)
        {
            return 1 - (2 / (Math.PI * x));
        }

        double position = (Math.Asinh(x) - TableStart) / TableStep;
        int cell = Math.Min((int)position, TableSize - 2);
        double t = position - cell;
        (double Cumulative, double Slope) left = Table[cell];
        (double Cumulative, double Slope) right = Table[cell + 1];
        double rise = right.Cumulative - left.Cumulative;
        return left.Cumulative
            + (t * rise)
            + (t * (1 - t) * (((1 - t) * (left.Slope - rise)) - (t * (right.Slope - rise))));
    }

    /// <summary>The distribution function and the density by numerical integration.</summary>
    public static (double Cumulative, double Density) Integrate(double x) => x < 1 ? OverAngles(x) : OverLogTime(x);

    private static (double, double)[] Tabulate()
    {
        var table = new (double, double)[TableSize];
        for (int i = 0; i < TableSize; i++)
        {
            double position = TableStart + (i * TableStep);
            var (cumulative, density) = Integrate(Math.Sinh(position));
            table[i] = (cumulative, density * Math.Cosh(position) * TableStep);
        }

        return table;
    }

    // Zolotarev's form has a positive integrand, so it is stable where the defining integral cancels.
    private static (double, double) OverAngles(double x)
    {
        double scale = Math.Exp(-Math.PI * x / 2);
        double cumulative = 0;
        double density = 0;
        for (int i = 0; i < QuadraturePoints; i++)
        {
            double angle = Math.PI * (i + 0.5) / QuadraturePoints;
            double height =
                scale
                * 2
                / Math.PI
                * angle
                / Math.Sin(angle)
                * Math.Exp(Math.Min(LargestExponent, -angle / Math.Tan(angle)));
            double term = Math.Exp(-height);
            cumulative += term;
            density += height * term;
        }

        return (cumulative / QuadraturePoints, density * Math.PI / 2 / QuadraturePoints);
    }

    // The defining integral, over ln t so that one grid serves every scale of x.
    private static (double, double) OverLogTime(double x)
    {
        const double Step = 0.15;
        double beyond = 0;
        double density = 0;
        double top = Math.Log(LargestDecay / x);
        for (int i = 0; i < QuadraturePoints; i++)
        {
            double logTime = top - (i * Step);
            double time = Math.Exp(logTime);
            double term = Math.Sin(2 * time) * Math.Exp(-time * (x + (2 / Math.PI * logTime)));
            beyond += term;
            density += term * time;
        }

        return (1 - (beyond * Step / Math.PI), density * Step / Math.PI);
    }
}
