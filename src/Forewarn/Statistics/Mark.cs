namespace Forewarn;

/// <summary>One point of a figure, with an interval around its measured value where there is one.</summary>
internal sealed record Mark(double X, double Y, double Low = double.NaN, double High = double.NaN)
{
    public bool HasInterval => double.IsFinite(Low) && double.IsFinite(High);
}
