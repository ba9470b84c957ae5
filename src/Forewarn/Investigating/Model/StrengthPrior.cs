namespace Forewarn;

/// <summary>What is believed about the strengths before any case is seen.</summary>
/// <param name="Start">The median of each, or its value when it is not learned.</param>
/// <param name="TypicalWeight">The weight of a typical contact; 0 for totals, whose rates never level off.</param>
internal sealed record StrengthPrior(Strengths Start, double TypicalWeight)
{
    /// <summary>
    /// The rate of local spread at no distance, for each day, as estimated for bird flu and foot-and-mouth.
    /// </summary>
    public const double UsualLocalRate = 0.002;

    /// <summary>The index of 2 km among the reaches.</summary>
    public static readonly int UsualReach = Array.IndexOf(DistanceKernel.Reaches, 2);

    /// <summary>The index of 16 days among the half-lives.</summary>
    public static readonly int UsualFading = Array.IndexOf(Infectiousness.HalfLivesInDays, 16);

    /// <summary>The shape and rate of each susceptibility's gamma prior, whose mean is 1.</summary>
    public const double SusceptibilityShape = 2;

    // Standard deviations of logarithms.
    private const double HazardSpread = 1.2;
    private const double LocalRateSpread = 1.5;
    private const double ReachSpread = 1;

    /// <summary>The degrees of freedom of the local rate's prior.</summary>
    private const double Freedom = 6;

    /// <summary>The chance that cases do not fade at all. The half-lives share the rest evenly.</summary>
    private const double ChanceOfNoFading = 0.5;

    public bool LearnsContactHazard { get; init; } = true;

    /// <summary>Whether local spread and fading are learned.</summary>
    public bool LearnsTheRest { get; init; } = true;

    /// <summary>
    /// By reach, the local rate above which the prior is 0. Higher ones could only saturate the map, slowly.
    /// </summary>
    public Func<int, double> HighestLocalRate { get; init; } = _ => double.PositiveInfinity;

    public static double LogOfFading(int fading) =>
        Math.Log(fading == 0 ? ChanceOfNoFading : (1 - ChanceOfNoFading) / (Infectiousness.HalfLivesInDays.Length - 1));

    /// <summary>The same prior for someone who is told the hazard.</summary>
    public StrengthPrior Given(double hazard) =>
        this with
        {
            Start = WithHazard(Start, hazard),
            LearnsContactHazard = false,
        };

    public Strengths WithHazard(Strengths strengths, double hazard)
    {
        double scale =
            TypicalWeight > 0
                ? double.ExpM1(-hazard * TypicalWeight) / double.ExpM1(-Start.ContactHazard * TypicalWeight)
                : hazard / Start.ContactHazard;
        return strengths with { ContactHazard = hazard, UnrecordedScale = scale };
    }

    /// <summary>The logarithm of the density of the hazard's logarithm, up to a constant.</summary>
    public double LogOfHazard(double hazard) =>
        -0.5 * Math.Pow(Math.Log(hazard / Start.ContactHazard) / HazardSpread, 2);

    /// <summary>The rate has the heavy tails of Student's t, because maps differ greatly in density.</summary>
    public double LogOfLocal(double rate, int reach)
    {
        if (rate > HighestLocalRate(reach))
        {
            return double.NegativeInfinity;
        }

        double rateScore = Math.Log(rate / Start.LocalRate) / LocalRateSpread;

        return (-(Freedom + 1) / 2 * Math.Log(1 + (rateScore * rateScore / Freedom))) + LogOfReach(reach);
    }

    /// <summary>Those that are learned are drawn from the prior, and the others are as at the start.</summary>
    public Strengths Draw(SeededRandom random, bool hasPlaces)
    {
        Strengths drawn = Start;
        if (LearnsContactHazard)
        {
            drawn = WithHazard(drawn, Start.ContactHazard * Math.Exp(HazardSpread * random.NextNormal()));
        }
        if (!LearnsTheRest)
        {
            return drawn;
        }
        int fading = random.Chance(ChanceOfNoFading) ? 0 : 1 + random.Next(Infectiousness.HalfLivesInDays.Length - 1);
        drawn = drawn with { Fading = fading };
        return hasPlaces ? WithDrawnLocalSpread(drawn, random) : drawn;
    }

    private static double LogOfReach(int reach)
    {
        double score = Math.Log(DistanceKernel.Reaches[reach] / DistanceKernel.Reaches[UsualReach]) / ReachSpread;
        return -0.5 * score * score;
    }

    private Strengths WithDrawnLocalSpread(Strengths strengths, SeededRandom random)
    {
        var draws = new RandomDraws(random);
        int reach;
        double rate;
        do
        {
            reach = random.Next(DistanceKernel.Reaches.Length);
            double score = random.NextNormal() / Math.Sqrt(draws.NextGamma(Freedom / 2, Freedom / 2));
            rate = Start.LocalRate * Math.Exp(LocalRateSpread * score);
        } while (rate > HighestLocalRate(reach) || !random.Chance(Math.Exp(LogOfReach(reach))));
        double[] susceptibility = Start.Susceptibility;
        if (susceptibility.Length > 1)
        {
            susceptibility = Array.ConvertAll(susceptibility, _ =>
                draws.NextGamma(SusceptibilityShape, SusceptibilityShape)
            );
        }
        return strengths with { Reach = reach, LocalRate = rate, Susceptibility = susceptibility };
    }
}
