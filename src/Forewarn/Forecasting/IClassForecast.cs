namespace Forewarn;

/// <summary>
/// A forecast that knows only three things of a node. Validation can then score it from counts by class.
/// </summary>
internal interface IClassForecast : IForecast
{
    IClassForecast IForecast.ByClass => this;

    double Risk(bool replayed, bool isLoyal, int degree);
}
