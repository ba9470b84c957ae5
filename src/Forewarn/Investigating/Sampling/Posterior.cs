namespace Forewarn;

/// <summary>
/// Draws outbreaks that agree with the evidence. Four chains warm up, and then sample until the diagnostics
/// pass, or the work reaches its cap. All make the same number of sweeps.
/// </summary>
internal sealed class Posterior
{
    private const int ChainCount = 4;
    private const int FirstSweeps = 8;
    private const int WarmUpSweeps = 48;

    /// <summary>Of all the sweeps, however many they become. Only the first of them tune the moves.</summary>
    private const double ShareForWarmUp = 0.15;

    /// <summary>Chains that still disagree at the cap may have been slow to leave their starts.</summary>
    private const double ShareDroppedWhenUnsettled = 0.35;

    private const int FewestDrawsOfEach = 100;
    private const int MostDrawsOfEach = 1500;

    /// <summary>In all the draws together, which bounds their memory.</summary>
    private const int MostInfections = 4_000_000;

    /// <summary>For one case at an effort of 1, in the units of a chain's work.</summary>
    private const double CapOfOneCase = 2.4e8;

    /// <summary>The power of the number of cases with which the cap grows.</summary>
    private const double GrowthOfCap = 0.15;

    /// <summary>Chains that should settle within this multiple of the cap are allowed to.</summary>
    private const double LongestOverrun = 4;

    private readonly Work work;
    private readonly Chain[] chains = new Chain[ChainCount];
    private readonly Trails trails;
    private readonly double cap;
    private double workOfSweep;

    /// <summary>The effort is a multiple of the effective draws that are wanted, and of the cap.</summary>
    public Posterior(OutbreakModel model, double effort, int randomSeed, Work work)
    {
        this.work = work;
        Model = model;
        trails = new Trails(model);
        cap = effort * CapOfOneCase * Math.Pow(model.Evidence.Cases.Length, GrowthOfCap);
        work.Unreported().For("", ChainCount, number => chains[number] = new Chain(model, trails, randomSeed, number));
        WarmUp(effort);
        Diagnostics = Sample(effort);
        Draws = [.. chains.SelectMany(chain => chain.Draws)];
        Array.Clear(chains);
    }

    public OutbreakModel Model { get; }

    /// <summary>Chain after chain.</summary>
    public Draw[] Draws { get; }

    public Diagnostics Diagnostics { get; }

    /// <summary>Those of each chain, with its warm-up.</summary>
    public int Sweeps { get; private set; }

    private double Spent => chains.Sum(chain => chain.Work);

    private IReadOnlyList<Draw>[] DrawsByChain => Array.ConvertAll(chains, chain => chain.Draws);

    /// <summary>So many of the draws, evenly spaced. Some are repeated if there are fewer.</summary>
    public IEnumerable<Draw> Spaced(int count) =>
        Enumerable.Range(0, count).Select(number => Draws[(long)number * Draws.Length / count]);

    private void WarmUp(double effort)
    {
        int wanted = (int)(WarmUpSweeps * Math.Min(1, 2 * Math.Sqrt(effort)));
        int sweeps = FirstSweeps;
        while (sweeps >= FirstSweeps)
        {
            Run(sweeps, spacing: int.MaxValue, isWarmUp: true);
            sweeps = Affordable(Math.Min(Sweeps, wanted - Sweeps), ShareForWarmUp);
        }
    }

    private Diagnostics Sample(double effort)
    {
        int start = Sweeps;
        int spacing = 1;
        int sweeps = Math.Max(FirstSweeps, Affordable((int)(FewestDrawsOfEach * Math.Min(1, Math.Sqrt(effort))), 1));
        while (true)
        {
            while (IsTooMany(chains[0].Draws.Count + (sweeps / spacing), effort))
            {
                spacing *= 2;
                Array.ForEach(chains, chain => chain.Thin());
            }

            Run(sweeps, spacing, isWarmUp: false);
            DropEarly(ShareForWarmUp, spacing);
            var diagnostics = Diagnostics.Of(Model, DrawsByChain);
            double shortfall = diagnostics.Shortfall(effort);
            bool isInSight = !diagnostics.IsSettled && shortfall * Spent <= LongestOverrun * cap;
            int wanted = (int)((Sweeps - start) * Math.Clamp(shortfall - 1, 0.2, 0.6));
            sweeps = Affordable(wanted, isInSight ? LongestOverrun : 1);
            if (shortfall <= 1)
            {
                return diagnostics;
            }

            if (sweeps < Math.Max(spacing, (Sweeps - start) / 20))
            {
                DropEarly(diagnostics.IsSettled ? ShareForWarmUp : ShareDroppedWhenUnsettled, spacing);
                return Diagnostics.Of(Model, DrawsByChain);
            }

            trails.Learn(chains.SelectMany(chain => chain.Draws));
        }
    }

    private void DropEarly(double shareOfSweeps, int spacing)
    {
        int kept = Math.Max(FirstSweeps, (int)((1 - shareOfSweeps) * Sweeps) / spacing);
        Array.ForEach(chains, chain => chain.Draws.RemoveRange(0, Math.Max(0, chain.Draws.Count - kept)));
    }

    private bool IsTooMany(int drawsOfEach, double effort)
    {
        double size = chains.Sum(chain => chain.Draws.Average(draw => (double?)draw.Infections.Length) ?? 0);
        double room = Math.Max(1, effort);
        return drawsOfEach > FewestDrawsOfEach
            && (drawsOfEach > room * MostDrawsOfEach || drawsOfEach * size > room * MostInfections);
    }

    private int Affordable(int sweeps, double shareOfCap) =>
        (int)Math.Clamp(((shareOfCap * cap) - Spent) / workOfSweep, 0, Math.Max(0, sweeps));

    private void Run(int sweeps, int spacing, bool isWarmUp)
    {
        double before = Spent;
        string stage = isWarmUp
            ? "Warming up the sampler"
            : $"Sampling outbreaks, to sweep {Words.Whole(Sweeps + sweeps)}";
        work.For(stage, ChainCount, number => chains[number].Run(sweeps, spacing, isWarmUp, work.Cancellation));
        Sweeps += sweeps;
        workOfSweep = (Spent - before) / sweeps;
    }
}
