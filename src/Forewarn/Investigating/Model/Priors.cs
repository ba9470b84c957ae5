using MathNet.Numerics.Distributions;

namespace Forewarn;

/// <summary>The parameters, by their place in a vector. The types' and the weeks' follow their first.</summary>
internal enum Parameter
{
    Transmission,
    NewPartners,
    LocalRate,
    Latent,
    Duration,
    Carried,
    AfterFound,
    HalfLife,
    Reach,
    Decay,
    CatchingBySize,
    CatchingByType,
    PassingBySize = CatchingByType + NodeTraits.MostTypes,
    PassingByType,
    Drift = PassingByType + NodeTraits.MostTypes,
}

/// <summary>
/// What is believed before any case is seen. Each parameter is a function of a score that is standard normal, so the
/// prior of all the scores is one term. Lengths are in steps.
/// </summary>
internal sealed record Priors
{
    /// <summary>The weekly change in the logarithm of the strength of spread has this standard deviation.</summary>
    public const double DriftSpread = 0.22;

    /// <summary>Its mean, in the first weeks after the alert: teams restrict, and people take care.</summary>
    public const double EarlyDrift = -0.15;

    public const int EarlyWeeks = 4;

    /// <summary>The shape of the gamma prior of the rate at which signs are reported.</summary>
    public const double ReportingShape = 6;

    /// <summary>At least about one in so many of the infected is taken to be among the first cases.</summary>
    public const double MostInfectedForEachFirstCase = 1000;

    private const double InfectedWhenHalfNoticed = 5;
    private const double LocalOnwardInLookback = 6;

    /// <summary>The median hazard of a contact of weight 1. The unrecorded contacts are forecast at it.</summary>
    public required double Hazard { get; init; }

    /// <summary>Of its logarithm.</summary>
    public required double HazardSpread { get; init; }

    /// <summary>The hazard, when it is not learned.</summary>
    public required double? Given { get; init; }

    public bool LearnsHazard => Given is null;

    /// <summary>The weight of a typical contact; 0 for totals, whose rates never level off.</summary>
    public required double TypicalWeight { get; init; }

    /// <summary>Of the logarithm of the multiple on the forecast of new partners.</summary>
    public required double NewPartnersSpread { get; init; }

    public required int Lookback { get; init; }

    /// <summary>The steps for which the strength of spread stays the same.</summary>
    public required int Week { get; init; }

    /// <summary>The median age at which an infection is half as infectious as it will be.</summary>
    public required double Latent { get; init; }

    /// <summary>Of its logarithm.</summary>
    public required double LatentSpread { get; init; }

    /// <summary>The median age at which half of the infections have ended by themselves.</summary>
    public required double Duration { get; init; }

    /// <summary>Whether the user has said that they do, and when. Otherwise that age is far off, and not learned.</summary>
    public required bool EndsByItself { get; init; }

    /// <summary>The rate of the gamma prior of reporting, in steps of full signs.</summary>
    public required double ReportingRate { get; init; }

    /// <summary>Of the gamma prior of the unknown sources in a lookback.</summary>
    public required (double Shape, double Rate) Unknown { get; init; }

    /// <summary>About how long an infection takes to be reported.</summary>
    public double StepsToReport => Latent + (ReportingRate / ReportingShape);

    /// <summary>That an outbreak of so many has come to light, against a large one.</summary>
    public static double ChanceOfNotice(int infected) => infected / (infected + InfectedWhenHalfNoticed);

    /// <summary>A multiple of a median, for a log-normal prior.</summary>
    public static double LogNormal(double score, double spread) => Math.Exp(spread * score);

    /// <summary>A share between 0 and 1, for a logit-normal prior.</summary>
    public static double Share(double score, double middle, double spread) =>
        1 / (1 + Math.Exp(-middle - (spread * score)));

    /// <summary>
    /// What a typical, fully infectious node transmits locally in a step. It is exponential, so it may well be next to
    /// nothing, but is seldom explosive.
    /// </summary>
    public double LocalOnward(double score) => Exponential(score) * LocalOnwardInLookback / Lookback;

    /// <summary>Multiplies the local rate, and returns the logarithm of how that stretches the scores.</summary>
    public static double ScaleLocalRate(double[] scores, double multiple)
    {
        double score = scores[(int)Parameter.LocalRate];
        double before = Exponential(score);
        double after = before * multiple;
        double scaled = after < 1 ? Normal.InvCDF(0, 1, -double.ExpM1(-after)) : -Normal.InvCDF(0, 1, Math.Exp(-after));
        scores[(int)Parameter.LocalRate] = scaled;
        return Math.Log(multiple) + before - after + (((scaled * scaled) - (score * score)) / 2);
    }

    /// <summary>Far below 0 it equals the normal tail, which the logarithm would round away.</summary>
    private static double Exponential(double score) =>
        score < -5 ? Normal.CDF(0, 1, score) : -Math.Log(Normal.CDF(0, 1, -score));
}
