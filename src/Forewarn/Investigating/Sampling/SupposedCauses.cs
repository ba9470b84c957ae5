using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>
/// The unrecorded contacts and local spread by which the infected nodes could reach a node on one step.
/// </summary>
internal sealed class SupposedCauses(OutbreakModel model, SampledOutbreak outbreak)
{
    private const int LinksForEachEffort = 48;
    private const int SendersForEachEffort = 6;

    private readonly List<int> knownLinks = [];
    private readonly List<Sender> lastSenders = [];

    // One for each of the known links, and then one for each infected node, by a new link or by local spread.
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
        knownLinks.Clear();
        double scale = model.MissingScale(step, outbreak.Strengths);
        UnrecordedSpell? missing = scale > 0 ? model.Missing : null;
        int links = missing?.Links.SendersTo(node).Length ?? 0;
        if (links + outbreak.Infected.Count > runningTotals.Length)
        {
            runningTotals = new double[2 * (links + outbreak.Infected.Count)];
        }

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
        if (index == count)
        {
            return null;
        }

        if (index < knownLinks.Count)
        {
            int link = knownLinks[index];
            return new Transmission(model.Missing!.Links.Senders[link], receiver, step, Route.KnownLink, link);
        }

        int sender = outbreak.Infected[index - knownLinks.Count];
        var byNewLink = new Transmission(sender, receiver, step, Route.NewLink);
        if (model.Local is not LocalRoute local || !local.Reaches(sender) || !local.Reaches(receiver))
        {
            return byNewLink;
        }

        double ofNewLink = model.Missing is null ? 0 : model.FullRateOf(byNewLink, outbreak.Strengths);
        double ofLocal = local.Rate(sender, receiver, outbreak.Strengths);
        return random.Chance(ofNewLink / (ofNewLink + ofLocal)) ? byNewLink : byNewLink with { Route = Route.Local };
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
                knownLinks.Add(link);
                runningTotals[count] = Sum + (scale * missing.RateOn(link) * infectiousness);
                count++;
            }
        }
    }

    /// <summary>Whether a sender is infected in time is hard to foresee, so it is a factor and not a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddAnySender(UnrecordedSpell? missing, double scale, LocalRoute? local)
    {
        Strengths strengths = outbreak.Strengths;
        float[] kernel = DistanceKernel.ByBand(strengths.Reach);
        double localRate = local?.RateAtNoDistance(receiver, strengths) ?? 0;
        Vector3 place = local?.Geography.PointOf(receiver) ?? default;
        double perSource = scale * missing?.NewLinkRate((1, 0), receiver) ?? 0;
        double perTarget = scale * missing?.NewLinkRate((0, 1), receiver) ?? 0;

        ReadOnlySpan<Sender> senders = Senders();
        ReadOnlySpan<double> times = CollectionsMarshal.AsSpan(outbreak.InfectedTimes);
        Span<double> totals = runningTotals.AsSpan(count, senders.Length);
        Infectiousness infectiousness = model.Infectiousness;
        double total = Sum;
        for (int i = 0; i < senders.Length; i++)
        {
            ref readonly Sender sender = ref senders[i];
            double rate = (sender.AsSource * perSource) + (sender.AsTarget * perTarget);
            if (local is not null)
            {
                rate += localRate * kernel[DistanceKernel.BandOf(Vector3.DistanceSquared(sender.Point, place))];
            }

            int counts = (times[i] <= step ? 1 : 0) & (sender.Node != receiver ? 1 : 0);
            total += counts * rate * infectiousness.Of(sender.Known, step, strengths.Fading);
            totals[i] = total;
        }

        count += senders.Length;
    }

    /// <summary>The infected nodes, in their order. Few change between two calls, and only those are looked up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<Sender> Senders()
    {
        ReadOnlySpan<int> infected = CollectionsMarshal.AsSpan(outbreak.Infected);
        while (lastSenders.Count < infected.Length)
        {
            lastSenders.Add(Describe(infected[lastSenders.Count]));
        }

        Span<Sender> senders = CollectionsMarshal.AsSpan(lastSenders)[..infected.Length];
        for (int i = 0; i < senders.Length; i++)
        {
            if (senders[i].Node != infected[i])
            {
                senders[i] = Describe(infected[i]);
            }
        }

        return senders;
    }

    private Sender Describe(int node)
    {
        var (asSource, asTarget) = model.Missing?.NewLinkAppetite(node) ?? default;
        Vector3 point =
            model.Local?.Reaches(node) == true ? model.Local.Geography.PointOf(node) : Vector3.PositiveInfinity;
        return new Sender(node, point, asSource, asTarget, model.Evidence.Of(node));
    }

    /// <summary>One without a place lies infinitely far away.</summary>
    private readonly record struct Sender(
        int Node,
        Vector3 Point,
        double AsSource,
        double AsTarget,
        NodeEvidence? Known
    );
}
