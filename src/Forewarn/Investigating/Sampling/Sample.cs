namespace Forewarn;

/// <summary>What a sampler gives.</summary>
/// <param name="Runs">The draws, in groups that are independent of each other. None is empty.</param>
/// <param name="ChanceUnfound">By step, the mean chance that a node infected on it would have gone unfound.</param>
/// <param name="Effort">The elementary steps that it took.</param>
internal sealed record Sample(List<OutbreakDraw>[] Runs, double[] ChanceUnfound, long Effort)
{
    /// <summary>Whether a few outbreaks carried most of the weight, which levelled runs do not show.</summary>
    public bool RestsOnFew { get; init; }
}
