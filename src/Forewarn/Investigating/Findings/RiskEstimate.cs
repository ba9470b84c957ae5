using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>
/// Each node's chance of being infected, by the period of its infection. It is its share of the draws. Where few draws
/// reach it, it leans on its pressure, scaled so that all nodes together have as many infections as the draws do.
/// </summary>
internal sealed class RiskEstimate
{
    /// <summary>The pressure counts as much as so many draws in which the node is infected.</summary>
    private const double WorthOfPressure = 10;

    /// <summary>A few draws may reach a node by luck, but many show that its pressure is too low.</summary>
    private const double TrustInShares = 0.2;

    /// <summary>A node's state changes faster than the slowest quantity that the diagnostics watch.</summary>
    private const double DrawsForEachEffective = 4;

    private readonly OutbreakModel model;
    private readonly Course typicalCourse;

    public RiskEstimate(Posterior posterior, Future[] futures, Work work)
    {
        model = posterior.Model;
        Course[] courses = [.. futures.Select(future => future.Scenario.Rates.Course).OrderBy(course => course.Latent)];
        typicalCourse = courses[courses.Length / 2];
        Periods = new Periods(model.Clock);
        Pressure = new Pressure(model, futures, Periods, work);
        Listed = Array.FindAll(model.KnownNodes, node =>
            !model.Evidence[node].IsCase && model.Evidence[node].IsStanding(model.Clock.Today)
        );
        ByPeriod = new Floats16[model.NodeCount];
        Now = new double[model.NodeCount];
        Ahead = new double[model.NodeCount];
        Confirmed = new double[model.NodeCount];

        Dictionary<int, Floats16> asAncestor = CountShares(posterior.Draws, futures);
        double effective = DrawsForEachEffective * posterior.Diagnostics.EffectiveSize;
        LeanOnPressure(asAncestor, Math.Min(effective, posterior.Draws.Length), Math.Min(effective, futures.Length));
        Floats16 confirmedShare = ShareByPeriod(futures, (_, fate) => fate.Confirmed < NodeHistory.Never ? 1 : 0);
        foreach (int node in Listed)
        {
            float now = Vector512.Dot(ByPeriod[node], Periods.IsPast);
            float ahead = Vector512.Sum(ByPeriod[node]);
            Now[node] = Rounded(now);
            Ahead[node] = ahead > now ? Rounded(ahead) : Now[node];
            Confirmed[node] = Math.Min(Ahead[node], Rounded(Vector512.Dot(ByPeriod[node], confirmedShare)));
        }

        CountSuspects(posterior.Draws, futures);
        Array.ForEach(model.Evidence.Cases, node => Now[node] = Ahead[node] = Confirmed[node] = 1);
    }

    public Periods Periods { get; }

    public Pressure Pressure { get; }

    /// <summary>The known nodes that are standing today and are no case, in order.</summary>
    public int[] Listed { get; }

    /// <summary>By node, the chance that it is infected in each period, and has not been emptied by today.</summary>
    public Floats16[] ByPeriod { get; }

    /// <summary>By node, the chance that it is infected by today.</summary>
    public double[] Now { get; }

    /// <summary>The same by the horizon.</summary>
    public double[] Ahead { get; }

    /// <summary>The chance that it is confirmed by the horizon.</summary>
    public double[] Confirmed { get; }

    /// <summary>By the period of their infection, the mean of a value over the unreported infections that go on today.</summary>
    public Floats16 ShareByPeriod(Future[] futures, Func<Scenario, Fate, double> valueOf)
    {
        var sums = new double[Floats16.Count];
        var counts = new double[Floats16.Count];
        bool IsHidden(Fate fate) => !model.Evidence[fate.Node].IsReported && model.GoesOn(fate.Infection);
        foreach (Future future in futures)
        {
            foreach (Fate fate in future.Fates.Where(IsHidden))
            {
                sums[Periods[fate.Infection.Step]] += valueOf(future.Scenario, fate);
                counts[Periods[fate.Infection.Step]]++;
            }
        }

        return Vector512.Create([.. sums.Zip(counts, (sum, count) => (float)(sum / Math.Max(1, count)))]);
    }

    /// <summary>Single precision has seven digits, and more would only be noise.</summary>
    private static double Rounded(float risk) => Math.Min(1, (double)(decimal)risk);

    /// <summary>Fills in the shares of the draws. Those in which a node leads to a case are returned apart.</summary>
    private Dictionary<int, Floats16> CountShares(Draw[] draws, Future[] futures)
    {
        Dictionary<int, Floats16> asAncestor = [];
        foreach (Draw draw in draws)
        {
            foreach (Infection infection in draw.Infections)
            {
                if (!model.Evidence[infection.Node].IsCase && model.GoesOn(infection))
                {
                    ref Floats16 shares = ref infection.IsAncestor
                        ? ref CollectionsMarshal.GetValueRefOrAddDefault(asAncestor, infection.Node, out _)
                        : ref ByPeriod[infection.Node];
                    Periods.At(ref shares, Periods[infection.Step]) += 1f / draws.Length;
                }
            }
        }

        foreach (Future future in futures)
        {
            foreach (Fate fate in future.Fates.AsSpan(future.Scenario.Infections.Length))
            {
                Periods.At(ref ByPeriod[fate.Node], Periods[fate.Infection.Step]) += 1f / futures.Length;
            }
        }

        return asAncestor;
    }

    private void LeanOnPressure(Dictionary<int, Floats16> asAncestor, double pastDraws, double futureDraws)
    {
        Floats16 steps = Vector512.Max(Floats16.One, Periods.Sum(_ => 1));
        Floats16 counted = default;
        Floats16 expected = default;
        Floats16[] smooth = Pressure.ByNode;
        foreach (int node in Listed)
        {
            Floats16 pressure = smooth[node];
            bool isBlank = ReferenceEquals(model.Evidence[node], NodeHistory.Blank);
            pressure *= isBlank ? Floats16.One : ChancesOfRecord(node) / steps;
            float room = 1 - Vector512.Sum(asAncestor.GetValueOrDefault(node));
            smooth[node] = FirstArrivals(pressure) * Math.Max(0, room);
            counted += ByPeriod[node];
            expected += smooth[node];
        }

        // Most old infections would have been found. Half a draw keeps a period without any from being ruled out.
        var half = Vector512.Create((float)(0.5 / pastDraws));
        Floats16 scale = (counted + half) / (expected + half);
        foreach (int node in Listed)
        {
            Floats16 prior = smooth[node] * scale;
            Floats16 past = Blend(ByPeriod[node] * Periods.IsPast, prior * Periods.IsPast, pastDraws);
            Floats16 isAhead = Floats16.One - Periods.IsPast;
            Floats16 ahead = Blend(ByPeriod[node] * isAhead, prior * isAhead, futureDraws);
            ByPeriod[node] = past + ahead + asAncestor.GetValueOrDefault(node);
        }
    }

    /// <summary>Roughly, the chance of a node's own record, had it been infected on a step and still be today.</summary>
    private Floats16 ChancesOfRecord(int node) =>
        Periods.Sum(step =>
            model.Evidence[node].IsReported || !model.Evidence[node].IsOpen(step) || !model.GoesOn(node, step)
                ? 0
                : Observation.ChanceOfOwnRecord(model, typicalCourse, model.Evidence[node], step)
        );

    /// <summary>Only the first transmission infects.</summary>
    private static Floats16 FirstArrivals(Floats16 pressure)
    {
        const float Slight = 0.01f;
        if (Vector512.Sum(pressure) < Slight)
        {
            return pressure;
        }

        float spared = 1;
        for (int period = 0; period < Floats16.Count; period++)
        {
            ref float chance = ref Periods.At(ref pressure, period);
            chance = spared * (1 - MathF.Exp(-chance));
            spared -= chance;
        }

        return pressure;
    }

    /// <summary>The more of the draws either figure puts the node in, the more its share of them counts.</summary>
    private static Floats16 Blend(Floats16 shares, Floats16 smooth, double draws)
    {
        double hits = draws * (Vector512.Sum(smooth) + (TrustInShares * Vector512.Sum(shares)));
        float weight = (float)(hits / (hits + WorthOfPressure));
        return (shares * weight) + (smooth * (1 - weight));
    }

    private void CountSuspects(Draw[] draws, Future[] futures)
    {
        bool IsSuspect(int node) => model.Evidence[node].Standing == Standing.Suspect;

        var hits = draws
            .SelectMany(draw => Array.FindAll(draw.Infections, each => IsSuspect(each.Node)))
            .CountBy(each => each.Node);
        var fates = futures
            .SelectMany(future => Array.FindAll(future.Fates, fate => IsSuspect(fate.Node)))
            .ToLookup(fate => fate.Node);
        foreach (var (node, count) in hits)
        {
            Now[node] = Ahead[node] = (double)count / draws.Length;
            double? confirming = fates[node].Average(fate => (double?)(fate.Confirmed < NodeHistory.Never ? 1 : 0));
            Confirmed[node] = Now[node] * (confirming ?? 1);
        }
    }
}
