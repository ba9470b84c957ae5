using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>The built-in methods.</summary>
public static class ForecastMethods
{
    /// <summary>
    /// A calibrated probability for every known node, learned from the history itself. Where the
    /// history is too thin to learn from, it gives the risks of <see cref="Loyalty"/>.
    /// </summary>
    public static IForecastMethod Learned { get; } =
        new BuiltInMethod("learned", FitLearned)
        {
            GivesProbabilities = true,
            Traits = new()
            {
                SnapshotsSimulated = KnownPastSeries.MostTrainingWindows + 1,
                UsesOlderLinks = true,
                UsualThreads = nodes => LearnedForecast.UsualThreads(nodes),
            },
        };

    /// <summary>The paper's risk ρ, for the nodes infected in a replay on the latest snapshot.</summary>
    public static IForecastMethod Loyalty { get; } =
        new BuiltInMethod("loyalty", FitLoyalty)
        {
            GivesProbabilities = true,
            Traits = new() { GivesLoyaltyRisk = true, IsScoredByClass = true },
        };

    /// <summary>A baseline that ranks by degree in the latest snapshot.</summary>
    public static IForecastMethod Degree { get; } =
        new BuiltInMethod("degree", FitDegree)
        {
            GivesProbabilities = false,
            Traits = new() { IsScoredByClass = true },
        };

    /// <summary>A baseline that ranks the nodes infected in the replay first, and then by degree.</summary>
    public static IForecastMethod Replay { get; } =
        new BuiltInMethod("replay", FitReplay)
        {
            GivesProbabilities = false,
            Traits = new() { IsScoredByClass = true },
        };

    /// <summary>All of them.</summary>
    public static IReadOnlyList<IForecastMethod> All { get; } = [Learned, Loyalty, Degree, Replay];

    /// <summary>The method of this name, in any letter case.</summary>
    /// <exception cref="ForewarnException">There is none.</exception>
    public static IForecastMethod Named(string name) =>
        All.FirstOrDefault(method => method.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new ForewarnException(
            $"There is no method '{name}'. Choose from {string.Join(", ", All.Select(method => method.Name))}."
        );

    /// <summary>The risk, unless a caller's own method has given one that means nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static double Checked(IForecastMethod method, double risk)
    {
        bool isMeaningful = risk is >= 0 and <= 1 || (double.IsFinite(risk) && !method.GivesProbabilities);
        if (!isMeaningful)
        {
            throw NoRisk(method, risk);
        }

        return risk;
    }

    private static InvalidOperationException NoRisk(IForecastMethod method, double risk) =>
        new(
            Invariant($"The method '{method.Name}' gave the risk {risk}. Risks must be finite, ")
                + "and from 0 to 1 when they are probabilities."
        );

    private static MethodFit FitLearned(ForecastFitter fitter, int count)
    {
        LearnedForecast? forecast = fitter.TryFitLearned(count, out string? whyNot);
        if (forecast is null)
        {
            return FitLoyalty(fitter, count) with { FallbackReason = whyNot };
        }

        return new MethodFit(Learned, forecast) { Explain = forecast.Explain };
    }

    private static MethodFit FitLoyalty(ForecastFitter fitter, int count) => new(Loyalty, fitter.FitLoyalty(count));

    private static MethodFit FitDegree(ForecastFitter fitter, int count) =>
        new(Degree, new DegreeForecast(fitter.History.Take(count), fitter.Options));

    private static MethodFit FitReplay(ForecastFitter fitter, int count)
    {
        History past = fitter.History.Take(count);
        return new MethodFit(Replay, new ReplayForecast(past, fitter.Options, fitter.SpreaderOn(past.Latest)));
    }
}
