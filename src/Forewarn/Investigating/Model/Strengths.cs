namespace Forewarn;

/// <summary>
/// The parameters of spread. Each chain of the sampler holds its own, and replaces them as it learns.
/// </summary>
internal sealed record Strengths
{
    /// <summary>A contact of weight w transmits with chance 1 − exp(−w × hazard).</summary>
    public required double ContactHazard { get; init; }

    /// <summary>The multiple of the forecast's rates that this hazard gives.</summary>
    public double UnrecordedScale { get; init; } = 1;

    /// <summary>The rate of local spread in a step, to one node at no distance.</summary>
    public double LocalRate { get; init; }

    /// <summary>An index into <see cref="DistanceKernel.Reaches"/>.</summary>
    public int Reach { get; init; }

    /// <summary>An index into <see cref="Infectiousness.HalfLivesInDays"/>.</summary>
    public int Fading { get; init; }

    /// <summary>By type, a multiple of the rate of local spread to it.</summary>
    public double[] Susceptibility { get; init; } = [1];

    public double ChanceOf(double weight) => 1 - Math.Exp(-ContactHazard * weight);
}
