namespace Forewarn;

/// <summary>A way to forecast who an outbreak will reach. Implement it to have your own method assessed and validated.</summary>
public interface IForecastMethod
{
    /// <summary>The name under which tables list the method.</summary>
    string Name { get; }

    /// <summary>Whether risks are probabilities. When false they only rank, and get no Brier score.</summary>
    bool GivesProbabilities { get; }

    /// <summary>Learns from at least three past snapshots. The window to be forecast is never among them.</summary>
    IForecast Fit(
        History past,
        ForecastOptions options,
        IProgress<WorkProgress>? progress,
        CancellationToken cancellationToken
    );
}
