namespace Forewarn;

/// <summary>The outbreaks that agree with the evidence, as drawn by several independent chains.</summary>
internal sealed class Posterior
{
    public Posterior(OutbreakModel model, SamplingEffort effort, int seed, Work work)
    {
        Model = model;
        var chains = new List<OutbreakDraw>[effort.Chains];
        var unfound = new double[effort.Chains][];
        var efforts = new long[effort.Chains];
        work.For("Weighing possible outbreaks", effort.Chains, number =>
        {
            var chain = new SamplerChain(model, seed, number);
            chains[number] = chain.Run(effort, work.Cancellation);
            unfound[number] = chain.UnfoundTotals;
            efforts[number] = chain.Effort;
        });
        Chains = chains;
        Draws = [.. chains.SelectMany(chain => chain)];
        ChanceUnfound = [.. unfound[0].Select((_, step) => unfound.Sum(totals => totals[step]) / Draws.Length)];
        Futures = Forewarn.Futures.Of(model, Draws, efforts.Sum(), seed, work);
    }

    public OutbreakModel Model { get; }

    public IReadOnlyList<List<OutbreakDraw>> Chains { get; }

    public OutbreakDraw[] Draws { get; }

    /// <summary>In random order. A draw may have several, or none.</summary>
    public Future[] Futures { get; }

    /// <summary>By step, the mean chance that a node infected on it would have gone unfound.</summary>
    public double[] ChanceUnfound { get; }

    /// <summary>At most so many of some draws, at even intervals.</summary>
    public static OutbreakDraw[] Spaced(OutbreakDraw[] draws, int most)
    {
        int stride = (draws.Length + most - 1) / most;
        return [.. draws.Where((_, index) => index % stride == 0)];
    }
}
