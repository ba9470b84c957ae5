namespace Forewarn;

/// <summary>
/// Draws outbreaks by growing many and weighing them (importance sampling). With a few cases around busy markets,
/// that gives far more independent draws than the chains can. Its weights cannot show what it never grows, so the
/// chains' outbreaks are weighed too, and it gives way if they outweigh all of its own.
/// </summary>
internal sealed class GrowingSampler
{
    public const int MostCases = 8;

    private const string Stage = "Growing possible outbreaks";
    private const int MostWaves = 10;
    private const int BatchesInWave = 16;
    private const double BatchShareOfSteps = 0.015;
    private const int Runs = 4;
    private const double FirstUsualBulk = 300;
    private const double LeastUsualBulk = 50;
    private const double LeastSettledWorth = 30;

    /// <summary>The most weight that a chain's outbreak may have on average, as a share among all the grown.</summary>
    private const double MostShareOfChains = 0.5;

    private readonly OutbreakModel model;
    private readonly SamplingEffort effort;
    private readonly int seed;
    private readonly Work work;
    private readonly Pool<OutbreakGrower> growers;
    private readonly List<GrownBatch> batches = [];
    private double usualBulk = FirstUsualBulk;

    public GrowingSampler(OutbreakModel model, SamplingEffort effort, int seed, Work work)
    {
        this.model = model;
        this.effort = effort;
        this.seed = seed;
        this.work = work;
        GateExposure[] exposures = Array.ConvertAll(Gate.Of(model), gate => new GateExposure(model, gate));
        var proposal = new IntroductionProposal(model, seed);
        growers = new Pool<OutbreakGrower>(() => new OutbreakGrower(model, exposures, proposal, seed));
    }

    private double Weight => batches.Sum(batch => batch.Weight);

    /// <summary>How many independent outbreaks the weighted ones are worth.</summary>
    private double Worth => Weight * Weight / batches.Sum(batch => batch.SquaredWeights);

    private int Waves => batches.Count / BatchesInWave;

    private long BatchEffort => Math.Max(1, (long)(BatchShareOfSteps * effort.Chains * effort.Steps));

    private int DrawCount => Math.Max(1, effort.Chains * effort.FewestSweeps);

    public static bool IsWorthTrying(OutbreakModel model, SamplerChain[] chains) =>
        model.Evidence.Cases.Count <= MostCases && Array.Exists(chains, chain => chain.IsSlow);

    /// <summary>
    /// Null when it misses too much of what the chains find. They can then go on as if they had not been seen. They
    /// may be slow to leave an early explanation, so they are seen again before it gives way.
    /// </summary>
    public Sample? TryDraw(SamplerChain[] chains)
    {
        if (!GrowsEnough(Glimpse(chains, shareOfWarmUp: 0.5)) && !GrowsEnough(Glimpse(chains, shareOfWarmUp: 1)))
        {
            return null;
        }
        var draws = new GrownDraws(model, growers, seed, work);
        List<OutbreakDraw>[] runs = draws.From(batches, Runs, DrawCount);
        double[] chanceUnfound = draws.ChanceUnfound([.. runs.SelectMany(run => run)]);
        return new Sample(runs, chanceUnfound, BatchEffort * batches.Count) { RestsOnFew = Worth < LeastSettledWorth };
    }

    /// <summary>What the chains' next outbreaks would weigh.</summary>
    private Weighing[] Glimpse(SamplerChain[] chains, double shareOfWarmUp)
    {
        var glimpses = new Weighing[chains.Length][];
        work.Unreported()
            .For("", chains.Length, chain =>
            {
                OutbreakGrower grower = growers.Take();
                glimpses[chain] = [.. chains[chain].Glimpses(shareOfWarmUp, work.Cancellation).Select(grower.Weigh)];
                growers.Return(grower);
            });
        return [.. glimpses.SelectMany(ofChain => ofChain)];
    }

    /// <summary>Grows on until it has done, or until the chains' outbreaks are seen to outweigh its own.</summary>
    private bool GrowsEnough(Weighing[] glimpses)
    {
        while (Waves == 0 || ShareOf(glimpses, Weight * MostWaves / Waves) <= MostShareOfChains)
        {
            if (Waves == MostWaves || HasEnough())
            {
                return true;
            }
            GrowWave();
            work.Progress?.Report(new WorkProgress(Stage, (double)Waves / MostWaves));
        }
        return false;
    }

    /// <summary>Whether the outbreaks so far are worth as many independent ones as the draws can carry.</summary>
    private bool HasEnough() => Worth >= DrawCount / OutbreakDraw.ForEachIndependent;

    private void GrowWave()
    {
        if (Weight > 0)
        {
            double meanSize = batches.SelectMany(batch => batch.Kept).Sum(kept => kept.Weight * kept.Size) / Weight;
            usualBulk = Math.Max(LeastUsualBulk, meanSize);
        }
        var plan = new BatchPlan(BatchEffort, usualBulk, 1 + (DrawCount / BatchesInWave));
        var wave = new GrownBatch[BatchesInWave];
        work.Unreported()
            .For("", BatchesInWave, place =>
            {
                int batch = batches.Count + place;
                OutbreakGrower grower = growers.Take();
                wave[place] = GrownBatch.Grow(grower, batch, plan, new SeededRandom(seed, "batch", batch));
                growers.Return(grower);
            });
        batches.AddRange(wave);
    }

    private double ShareOf(Weighing[] glimpses, double weightOfGrown)
    {
        if (weightOfGrown == 0 || glimpses.Length == 0)
        {
            return 1;
        }
        return glimpses
            .Select(glimpse => GrownBatch.WeightIfFinished(glimpse, usualBulk))
            .Average(weight => weight / (weight + weightOfGrown));
    }
}
