namespace Forewarn;

/// <summary>One outbreak that agrees with the evidence, drawn in proportion to how likely it is.</summary>
/// <param name="Infections">The transmission that infected each node that is infected today.</param>
/// <param name="Source">The introduction with which it began.</param>
/// <param name="Strengths">The strengths that went with it.</param>
internal sealed record OutbreakDraw(Transmission[] Infections, Transmission Source, Strengths Strengths)
{
    /// <summary>A sweep renews about half of the transmissions, so this many draws are worth one of their own.</summary>
    public const double ForEachIndependent = 3;

    /// <summary>
    /// The route by which the source passed the infection on toward a case, or its own if it did not.
    /// </summary>
    public Route SourceRoute { get; init; }

    /// <summary>The nodes, other than cases, through which the infection came to a case.</summary>
    public int[] Forebears { get; init; } = [];

    /// <summary>The unknown sources to expect in a step.</summary>
    public double IntroductionRate { get; init; }

    /// <summary>At most so many of some draws, at even intervals.</summary>
    public static OutbreakDraw[] Spaced(OutbreakDraw[] draws, int most)
    {
        int stride = (draws.Length + most - 1) / most;
        return [.. draws.Where((_, index) => index % stride == 0)];
    }
}
