namespace Forewarn;

/// <summary>
/// A way to forecast who an outbreak will reach. Implement it to have your own method assessed and validated.
/// </summary>
public interface IForecastMethod
{
    /// <summary>The name under which tables list the method.</summary>
    string Name { get; }

    /// <summary>Whether risks are probabilities. When false they only rank, and get no Brier score.</summary>
    bool GivesProbabilities { get; }

    /// <summary>What the method can do. One written elsewhere has the defaults.</summary>
    internal MethodTraits Traits => MethodTraits.Default;

    /// <summary>Learns from at least three past snapshots. The window to be forecast is never among them.</summary>
    IForecast Fit(
        History past,
        ForecastOptions options,
        IProgress<WorkProgress>? progress,
        CancellationToken cancellationToken
    );

    /// <summary>
    /// Fits on the first <paramref name="count"/> snapshots, reusing what the fitter has measured if it can.
    /// </summary>
    internal MethodFit FitWith(ForecastFitter fitter, int count)
    {
        IForecast forecast = Fit(
            fitter.History.Take(count),
            fitter.Options,
            fitter.Work.Progress,
            fitter.Work.Cancellation
        );
        return new MethodFit(this, forecast);
    }
}
