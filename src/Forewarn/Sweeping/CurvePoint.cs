namespace Forewarn;

/// <summary>One bin of a curve, over the realisations of a setting.</summary>
public sealed class CurvePoint
{
    internal CurvePoint(double from, double to, Band? value, double? expected)
    {
        From = from;
        To = to;
        Value = value;
        Expected = expected;
    }

    /// <summary>The lower edge of the bin.</summary>
    public double From { get; }

    /// <summary>The exclusive upper edge of the bin.</summary>
    public double To { get; }

    /// <summary>The density or share, or null when no realisation defines it.</summary>
    public Band? Value { get; }

    /// <summary>The model's closed form, where it has one.</summary>
    public double? Expected { get; }
}
