using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>The built-in methods.</summary>
public static class ForecastMethods
{
    /// <summary>
    /// A calibrated probability for every known node, learned from the history itself. Where the
    /// history is too thin to learn from, it gives the risks of <see cref="Loyalty"/>.
    /// </summary>
    public static IForecastMethod Learned { get; } = new BuiltIn("learned", givesProbabilities: true);

    /// <summary>The paper's risk ρ, for the nodes infected in a replay on the latest snapshot.</summary>
    public static IForecastMethod Loyalty { get; } = new BuiltIn("loyalty", givesProbabilities: true);

    /// <summary>A baseline that ranks by degree in the latest snapshot.</summary>
    public static IForecastMethod Degree { get; } = new BuiltIn("degree", givesProbabilities: false);

    /// <summary>A baseline that ranks the nodes infected in the replay first, and then by degree.</summary>
    public static IForecastMethod Replay { get; } = new BuiltIn("replay", givesProbabilities: false);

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
    internal static double Checked(IForecastMethod method, double risk) =>
        risk is >= 0 and <= 1 || (double.IsFinite(risk) && !method.GivesProbabilities)
            ? risk
            : throw NoRisk(method, risk);

    private static InvalidOperationException NoRisk(IForecastMethod method, double risk) =>
        new(
            Invariant(
                $"The method '{method.Name}' gave the risk {risk}. Risks must be finite, and from 0 to 1 when they are probabilities."
            )
        );

    private sealed class BuiltIn(string name, bool givesProbabilities) : IForecastMethod
    {
        public string Name => name;

        public bool GivesProbabilities => givesProbabilities;

        public IForecast Fit(
            History past,
            ForecastOptions options,
            IProgress<WorkProgress>? progress,
            CancellationToken cancellationToken
        )
        {
            options.Check();
            past.Require(LoyaltyForecast.SnapshotsNeeded, "A forecast");
            return new ForecastFitter(
                past,
                options,
                new Work(options.Outbreak.Threads, progress, cancellationToken)
            ).Fit(this, past.Snapshots.Count, out _);
        }
    }
}
