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
        foreach (var (run, draws) in posterior.Runs.Index())
        {
            foreach (int node in draws.SelectMany(draw => draw.Forebears))
            {
                ref int[]? byRun = ref CollectionsMarshal.GetValueRefOrAddDefault(counts, node, out _);
                byRun ??= new int[posterior.Runs.Count];
                byRun[run]++;
            }
        }
        return counts.ToDictionary(entry => entry.Key, entry => ChanceOf(entry.Value, posterior));
    }

    private static double ChanceOf(int[] byRun, Posterior posterior)
    {
        double share = (double)byRun.Sum() / posterior.Draws.Length;
        double variance = Agreement.VarianceOfMean([
            .. byRun.Select((count, run) => (double)count / posterior.Runs[run].Count),
        ]);
        double fromFewness = PressureFit.UsualInfectionsForHalfWeight * (1 - share) / byRun.Sum();
        double fromDisagreement = WeightOfDisagreement * variance / (share * share);

        // Few draws make the chains disagree too, so the two doubts are not added.
        return share / (1 + Math.Max(fromFewness, fromDisagreement));
    }
}
