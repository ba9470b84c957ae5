namespace Forewarn.Files;

/// <summary>The least and the most of some numbers.</summary>
internal struct Extent()
{
    public double Least { get; private set; } = double.PositiveInfinity;

    public double Most { get; private set; } = double.NegativeInfinity;

    /// <summary>Negative while there are no numbers.</summary>
    public readonly double Span => Most - Least;

    /// <summary>NaN is passed over.</summary>
    public void Add(double number)
    {
        Least = number < Least ? number : Least;
        Most = number > Most ? number : Most;
    }
}
