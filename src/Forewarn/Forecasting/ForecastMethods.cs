namespace Forewarn;

/// <summary>The built-in methods.</summary>
public static class ForecastMethods
{
    /// <summary>The paper's risk ρ, for the nodes infected in a replay on the latest snapshot.</summary>
    public static IForecastMethod Loyalty { get; } = new BuiltIn("loyalty", true, LoyaltyForecast.Fit);

    /// <summary>A baseline that ranks by degree in the latest snapshot.</summary>
    public static IForecastMethod Degree { get; } = new BuiltIn("degree", false, (past, options, _) => new DegreeForecast(past, options));

    /// <summary>A baseline that ranks the nodes infected in the replay first, and then by degree.</summary>
    public static IForecastMethod Replay { get; } = new BuiltIn("replay", false, (past, options, _) => new ReplayForecast(past, options));

    internal static IReadOnlyList<IForecastMethod> All { get; } = [Loyalty, Degree, Replay];

    internal static IForecastMethod Named(string name) =>
        All.FirstOrDefault(method => method.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new ForewarnException($"There is no method '{name}'. Choose from {string.Join(", ", All.Select(method => method.Name))}.");

    private sealed class BuiltIn(string name, bool givesProbabilities, Func<History, ForecastOptions, Work, IForecast> fit) : IForecastMethod
    {
        public string Name => name;

        public bool GivesProbabilities => givesProbabilities;

        public IForecast Fit(History past, ForecastOptions options, IProgress<WorkProgress>? progress, CancellationToken cancellationToken)
        {
            options.Check();
            past.Require(LoyaltyForecast.SnapshotsNeeded, "A forecast");
            return fit(past, options, new Work(options.Outbreak.Threads, progress, cancellationToken));
        }
    }
}
