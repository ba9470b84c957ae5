using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>
/// The chance that the infection came to a case through a node. A chain can hold on to an unlikely forebear for long,
/// so a node's share of the draws is lowered where it rests on few of them, or where the chains disagree.
/// </summary>
internal static class ForebearChances
{
    /// <summary>A few chains often understate their own disagreement.</summary>
    private const double WeightOfDisagreement = 3;

    /// <summary>By node, for those that are a forebear in some draw.</summary>
    public static Dictionary<int, double> Of(Posterior posterior)
    {
        Dictionary<int, int[]> counts = [];
        foreach (var (chain, draws) in posterior.Chains.Index())
        {
            foreach (int node in draws.SelectMany(draw => draw.Forebears))
            {
                ref int[]? byChain = ref CollectionsMarshal.GetValueRefOrAddDefault(counts, node, out _);
                byChain ??= new int[posterior.Chains.Count];
                byChain[chain]++;
            }
        }
        return counts.ToDictionary(entry => entry.Key, entry => ChanceOf(entry.Value, posterior));
    }

    private static double ChanceOf(int[] byChain, Posterior posterior)
    {
        double share = (double)byChain.Sum() / posterior.Draws.Length;
        double variance = Agreement.VarianceOfMean([
            .. byChain.Select((count, chain) => (double)count / posterior.Chains[chain].Count),
        ]);
        double fromFewness = PressureFit.UsualInfectionsForHalfWeight * (1 - share) / byChain.Sum();
        double fromDisagreement = WeightOfDisagreement * variance / (share * share);

        // Few draws make the chains disagree too, so the two doubts are not added.
        return share / (1 + Math.Max(fromFewness, fromDisagreement));
    }
}
