using MathNet.Numerics.Distributions;

namespace Forewarn;

/// <summary>Lets the library of distributions draw from a seeded stream.</summary>
internal sealed class RandomDraws(SeededRandom source) : Random
{
    public double Next((double Shape, double Rate) gamma) => Gamma.Sample(this, gamma.Shape, gamma.Rate);

    public override double NextDouble() => source.NextDouble();

    protected override double Sample() => source.NextDouble();
}
