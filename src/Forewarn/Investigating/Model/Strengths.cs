using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// The parameters of spread. Each chain of the sampler holds its own, and replaces them as it learns.
/// </summary>
internal sealed record Strengths
{
    private const int CountsRemembered = 16;

    // Most weights are a few animals. A chance is 0 until it is first asked for.
    private double[]? chancesOfCounts;

    /// <summary>A contact of weight w transmits with chance 1 − exp(−w × hazard).</summary>
    public required double ContactHazard
    {
        get;
        init
        {
            field = value;
            chancesOfCounts = null;
        }
    }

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ChanceOf(float weight)
    {
        int count = float.ConvertToIntegerNative<int>(weight);
        bool isKnown = count == weight && (uint)count < CountsRemembered && chancesOfCounts?[count] > 0;
        return isKnown ? chancesOfCounts![count] : WorkOutChance(weight);
    }

    private double WorkOutChance(float weight)
    {
        double chance = 1 - Math.Exp(-ContactHazard * weight);
        if (weight < CountsRemembered && float.IsInteger(weight))
        {
            chancesOfCounts ??= new double[CountsRemembered];
            chancesOfCounts[(int)weight] = chance;
        }

        return chance;
    }
}
