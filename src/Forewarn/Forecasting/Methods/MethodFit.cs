namespace Forewarn;

/// <summary>A forecast, with the method that gave it.</summary>
internal sealed record MethodFit(IForecastMethod Method, IForecast Forecast)
{
    /// <summary>Why <see cref="Method"/> is not the one that was asked for, or null when it is.</summary>
    public string? FallbackReason { get; init; }

    /// <summary>
    /// Forecasts as <see cref="IForecast.PredictEach"/> does, and tells what drove each risk of the first outbreak.
    /// Null when the method cannot tell.
    /// </summary>
    public Func<int[][], double[][], RiskDrivers>? Explain { get; init; }
}
