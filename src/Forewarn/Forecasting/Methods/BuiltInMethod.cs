namespace Forewarn;

/// <summary>
/// A method that fits through a <see cref="ForecastFitter"/>, and so shares its measurements with others.
/// </summary>
internal sealed class BuiltInMethod(string name, Func<ForecastFitter, int, MethodFit> fit) : IForecastMethod
{
    public string Name => name;

    public required bool GivesProbabilities { get; init; }

    public required MethodTraits Traits { get; init; }

    MethodTraits IForecastMethod.Traits => Traits;

    public IForecast Fit(
        History past,
        ForecastOptions options,
        IProgress<WorkProgress>? progress,
        CancellationToken cancellationToken
    )
    {
        options.Check();
        past.Require(LoyaltyForecast.SnapshotsNeeded, "A forecast");
        var work = new Work(options.Outbreak.Threads, progress, cancellationToken);
        return new ForecastFitter(past, options, work).Fit(this, past.Snapshots.Count).Forecast;
    }

    MethodFit IForecastMethod.FitWith(ForecastFitter fitter, int count) => fit(fitter, count);
}
