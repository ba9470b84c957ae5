namespace Forewarn;

/// <summary>Steps to forecast, and the origin before which the records may be used to do so.</summary>
internal readonly record struct ForecastPeriod(int Origin, int Start, int Length)
{
    public int End => Start + Length;

    public ForecastPeriod Earlier(int steps) => new(Origin - steps, Start - steps, Length);
}
