using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// The unrecorded contacts and local spread by which the infected nodes could reach a node on one step.
/// </summary>
internal sealed class SupposedCauses(OutbreakModel model, SampledOutbreak outbreak)
{
    private const int LinksForEachEffort = 48;
    private const int SendersForEachEffort = 6;

    private Cause[] causes = [];
    private double[] runningTotals = [];
    private int count;
    private int receiver;
    private int step;

    private double Sum => count == 0 ? 0 : runningTotals[count - 1];

    /// <summary>The sum of their rates.</summary>
    public double Total(int node, int onStep)
    {
        receiver = node;
        step = onStep;
        count = 0;
        double scale = model.MissingScale(step, outbreak.Strengths);
        UnrecordedSpell? missing = scale > 0 ? model.Missing : null;
        int links = missing?.Links.SendersTo(node).Length ?? 0;
        Reserve(links + (2 * outbreak.Infected.Count));
        outbreak.Effort += (links / LinksForEachEffort) + (outbreak.Infected.Count / SendersForEachEffort);
        if (missing is not null)
        {
            AddKnownLinks(missing, scale);
        }

        AddAnySender(missing, scale, model.Local?.Reaches(node) == true ? model.Local : null);
        return Sum;
    }

    /// <summary>One of those that were last added up, in proportion to its rate; null when there is none.</summary>
    public Transmission? DrawFromLastTotal(SeededRandom random)
    {
        int index = Rising.CountAtMost(runningTotals.AsSpan(0, count), random.NextDouble() * Sum);
        return index < count
            ? new Transmission(causes[index].Sender, receiver, step, causes[index].Route, causes[index].Channel)
            : null;
    }

    private void Reserve(int most)
    {
        if (most > causes.Length)
        {
            causes = new Cause[2 * most];
            runningTotals = new double[2 * most];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddKnownLinks(UnrecordedSpell missing, double scale)
    {
        ReadOnlySpan<int> senders = missing.Links.SendersTo(receiver);
        NodeSet infected = outbreak.InfectedSet;
        for (int i = 0; i < senders.Length; i++)
        {
            int sender = senders[i];
            if (infected.Contains(sender) && outbreak.TimeOf(sender) <= step)
            {
                int link = missing.Links.ByReceiver[receiver][i];
                double infectiousness = model.Infectiousness.Of(sender, step, outbreak.Strengths.Fading);
                Add(new Cause(sender, Route.KnownLink, link), scale * missing.RateOn(link) * infectiousness);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddAnySender(UnrecordedSpell? missing, double scale, LocalRoute? local)
    {
        Strengths strengths = outbreak.Strengths;
        float[] kernel = DistanceKernel.ByBand(strengths.Reach);
        double localRate = local?.RateAtNoDistance(receiver, strengths) ?? 0;
        foreach (int sender in outbreak.Infected)
        {
            if (outbreak.States[sender].Time > step || sender == receiver)
            {
                continue;
            }

            double infectiousness = model.Infectiousness.Of(sender, step, strengths.Fading);
            if (missing is not null)
            {
                Add(new Cause(sender, Route.NewLink), infectiousness * scale * missing.NewLinkRate(sender, receiver));
            }

            if (local is not null && local.Reaches(sender))
            {
                int band = DistanceKernel.BandOf(local.Geography.SquaredDistance(sender, receiver));
                Add(new Cause(sender, Route.Local), infectiousness * localRate * kernel[band]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Cause cause, double rate)
    {
        causes[count] = cause;
        runningTotals[count] = Sum + rate;
        count++;
    }

    private readonly record struct Cause(int Sender, Route Route, int Channel = 0);
}
