namespace Forewarn;

/// <summary>
/// The outbreaks that agree with the evidence, in several independent runs. Markov chains draw them, unless the cases
/// are few and the chains slow: they are then grown from the prior and weighted.
/// </summary>
internal sealed class Posterior
{
    private const string Stage = "Weighing possible outbreaks";
    private const string FurtherStage = "Weighing other explanations";
    private const int Legs = 8;

    public Posterior(OutbreakModel model, SamplingEffort effort, int seed, Work work)
    {
        Model = model;
        var chains = new SamplerChain[effort.Chains];
        work.For(Stage, effort.Chains, number =>
        {
            chains[number] = new SamplerChain(model, effort, seed, number);
            chains[number].Settle(work.Cancellation);
        });
        bool triesGrowing = effort.MayGrow && GrowingSampler.IsWorthTrying(model, chains);
        Sample? grown = triesGrowing ? new GrowingSampler(model, effort, seed, work).TryDraw(chains) : null;
        bool mayAddChains = triesGrowing || model.Evidence.Cases.Count > GrowingSampler.MostCases;
        Sample sample = grown ?? DrawByChains(chains, mayAddChains, effort, seed, work);
        IsGrown = grown is not null;
        RestsOnFew = sample.RestsOnFew;
        Runs = sample.Runs;
        Draws = [.. sample.Runs.SelectMany(run => run)];
        ChanceUnfound = sample.ChanceUnfound;
        Typical = new TypicalStrengths(this);
        Futures = Forewarn.Futures.Of(model, Draws, sample.Effort, seed, work);
    }

    /// <summary>Whether the outbreaks were grown, and not drawn by the chains.</summary>
    public bool IsGrown { get; }

    /// <inheritdoc cref="Sample.RestsOnFew"/>
    public bool RestsOnFew { get; }

    public OutbreakModel Model { get; }

    public IReadOnlyList<List<OutbreakDraw>> Runs { get; }

    public OutbreakDraw[] Draws { get; }

    public TypicalStrengths Typical { get; }

    /// <summary>In random order. A draw may have several, or none.</summary>
    public Future[] Futures { get; }

    /// <summary>By step, the mean chance that a node infected on it would have gone unfound.</summary>
    public double[] ChanceUnfound { get; }

    private Sample DrawByChains(SamplerChain[] first, bool mayAddChains, SamplingEffort effort, int seed, Work work)
    {
        RunToEnd(first, work);

        if (!mayAddChains || !MayBeStuck(first))
        {
            return Combine(first);
        }

        var further = new SamplerChain[effort.FurtherChainsAfter(first.Sum(chain => chain.Effort))];
        work.For(FurtherStage, further.Length, place =>
        {
            further[place] = new SamplerChain(Model, effort, seed, first.Length + place);
            further[place].RunTo(1, work.Cancellation);
        });
        return Combine([.. first, .. further]);
    }

    /// <summary>
    /// Where the cases have suppliers, a slow chain keeps to a few explanations, and only other chains find the rest.
    /// </summary>
    private bool MayBeStuck(SamplerChain[] chains)
    {
        List<NodeEvidence> cases = Model.Evidence.Cases;
        bool haveSuppliers =
            Model.Missing is not null || cases.Exists(known => !Model.Recorded.ReceivedBy(known.Node).IsEmpty);
        return haveSuppliers && Array.Exists(chains, chain => chain.IsSlow);
    }

    private static void RunToEnd(SamplerChain[] chains, Work work)
    {
        // Some chains cost far more than others. Going in legs, the dearest first, keeps the threads evenly busy.
        for (int leg = 1; leg <= Legs; leg++)
        {
            double share = (double)leg / Legs;
            SamplerChain[] dearestFirst = [.. chains.OrderByDescending(chain => chain.Effort)];
            work.Unreported().For("", chains.Length, place => dearestFirst[place].RunTo(share, work.Cancellation));
            work.Progress?.Report(new WorkProgress(Stage, share));
        }
    }

    private static Sample Combine(SamplerChain[] chains)
    {
        List<OutbreakDraw>[] runs = Array.ConvertAll(chains, chain => chain.Kept);
        int draws = runs.Sum(run => run.Count);
        double[] unfound =
        [
            .. chains[0].UnfoundTotals.Select((_, step) => chains.Sum(chain => chain.UnfoundTotals[step]) / draws),
        ];
        return new Sample(runs, unfound, chains.Sum(chain => chain.Effort));
    }
}
