using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>
/// The transmissions that each node can expect to receive, by period, from the infected of the average future. Unlike
/// the share of the draws in which a node is infected, it has next to no sampling noise, however small it is.
/// </summary>
internal sealed class Pressure
{
    private const int NodesPerJob = 2048;

    /// <summary>What is still to come counts for this much, when the strongest exposure is chosen.</summary>
    private const float ShareOfFuture = 1e-3f;

    private static readonly Floats16 Stakes = Periods.IsPast + ((Floats16.One - Periods.IsPast) * ShareOfFuture);

    private readonly OutbreakModel model;
    private readonly Periods periods;
    private readonly Dictionary<int, Sender> senders = [];
    private readonly (float Weight, Route Route, int Sender, int Channel)[] strongest;

    public Pressure(OutbreakModel model, Future[] futures, Periods periods, Work work)
    {
        this.model = model;
        this.periods = periods;
        ByNode = new Floats16[model.NodeCount];
        strongest = new (float, Route, int, int)[model.NodeCount];
        Array.ForEach(futures, future => AddSenders(future, 1.0 / futures.Length));
        AddContacts();
        AddOutside(futures.Average(future => future.Scenario.Unknown));
        if (model.Local is LocalRoute local)
        {
            AddLocal(local, [.. futures.Select(future => future.Scenario.Rates)], work);
        }
    }

    public Floats16[] ByNode { get; }

    /// <summary>The route and sender from which a node has most to fear. The step is set only for a contact on record.</summary>
    public Infection StrongestOn(int node)
    {
        var (weight, route, sender, channel) = strongest[node];
        int step = route == Route.Recorded && weight > 0 ? model.Recorded[channel].Step : 0;
        return weight > 0
            ? new Infection(node, sender, channel, (short)step, route, IsAncestor: false)
            : new Infection(node, Transmission.Outside, 0, 0, Route.Unknown, IsAncestor: false);
    }

    private void AddSenders(Future future, double weight)
    {
        Rates rates = future.Scenario.Rates;
        foreach (Fate fate in future.Fates)
        {
            int node = fate.Node;
            if (!senders.TryGetValue(node, out Sender? sender))
            {
                sender = senders[node] = new Sender(new float[model.Recorded.SentBy(node).Length]);
            }

            if (model.Local?.Reaches(node) ?? false)
            {
                sender.Local += ByPeriod(rates, Route.Local, fate.Spell, 0) * (float)(weight * rates.LocalRateOf(node));
            }

            if (model.Unrecorded is UnrecordedRoute unrecorded)
            {
                Floats16 steps = ByPeriod(rates, Route.KnownLink, fate.Spell, unrecorded.FirstStep);
                sender.OnLinks += steps * (float)(weight * rates.LinkMultiple);
                sender.ToNew += steps * (float)(weight * rates.NewLinkMultiple);
            }

            // A node that a contact infected can pass it on within that step; otherwise the step is past its contacts.
            double since =
                fate.Infection.Route == Route.Recorded
                    ? model.Recorded[fate.Infection.Channel].Position
                    : fate.Spell.Infected;
            Spell spell = fate.Spell with { Infected = since };
            ReadOnlySpan<Contact> sent = model.Recorded.SentFrom(node, since);
            for (int i = 0; i < sent.Length; i++)
            {
                // What it sends back to its own infector infects nobody.
                double share =
                    sent[i].Receiver == fate.Infection.Sender ? 0 : rates.Course.RecordedShare(spell, sent[i].Position);
                sender.Recorded[sender.Recorded.Length - sent.Length + i] += (float)(
                    weight * share * rates.ChanceOf(sent[i].Weight)
                );
            }
        }
    }

    private Floats16 ByPeriod(Rates rates, Route route, in Spell spell, int from)
    {
        Floats16 sums = default;
        double[] strengths = rates.StrengthsOf(route);
        int end = Math.Min(model.Clock.Last + 1, Course.EndOf(route, spell));
        for (int step = Math.Max(from, spell.Step + 1); step < end; step++)
        {
            Periods.At(ref sums, periods[step]) += (float)(strengths[step] * rates.Course.ShareOf(route, spell, step));
        }

        return sums;
    }

    private void AddContacts()
    {
        foreach (var (node, sender) in senders)
        {
            ReadOnlySpan<Contact> sent = model.Recorded.SentBy(node);
            for (int i = 0; i < sent.Length; i++)
            {
                Periods.At(ref ByNode[sent[i].Receiver], periods[sent[i].Step]) += sender.Recorded[i];
                Offer(sent[i].Receiver, sender.Recorded[i], Route.Recorded, node, sent[i].Number);
            }
        }

        if (model.Unrecorded is not UnrecordedRoute unrecorded || senders.Count == 0)
        {
            return;
        }

        Floats16 asSources = default;
        Floats16 asTargets = default;
        foreach (var (node, sender) in senders)
        {
            float stake = Vector512.Dot(sender.OnLinks, Stakes);
            foreach (int link in unrecorded.Links.BySender[node])
            {
                ByNode[unrecorded.Links.Receivers[link]] += sender.OnLinks * unrecorded.RateOn(link);
                Offer(unrecorded.Links.Receivers[link], stake * unrecorded.RateOn(link), Route.KnownLink, node, link);
            }

            asSources += sender.ToNew * (float)unrecorded.AppetiteOf(node).AsSource;
            asTargets += sender.ToNew * (float)unrecorded.AppetiteOf(node).AsTarget;
        }

        int[] busiest =
        [
            .. senders
                .OrderByDescending(each =>
                    Vector512.Dot(each.Value.ToNew, Stakes) * unrecorded.SentBy(each.Key, Route.NewLink)
                )
                .Take(2)
                .Select(each => each.Key),
        ];
        foreach (int node in model.KnownNodes)
        {
            Floats16 fromNew =
                (asSources * (float)unrecorded.NewLinkRate((1, 0), node))
                + (asTargets * (float)unrecorded.NewLinkRate((0, 1), node));
            ByNode[node] += fromNew;
            Offer(
                node,
                Vector512.Dot(fromNew, Stakes),
                Route.NewLink,
                busiest[0] == node ? busiest[^1] : busiest[0],
                0
            );
        }
    }

    private void AddOutside(double perLookback)
    {
        Floats16 steps = periods.Sum(_ => perLookback);
        foreach (int node in model.KnownNodes)
        {
            Floats16 unknown = steps * (float)model.Outside.UnknownRate(node);
            ByNode[node] += unknown;
            Offer(node, Vector512.Dot(unknown, Stakes), Route.Unknown, Transmission.Outside, 0);
        }
    }

    /// <summary>With the kernel and the weights of the average future, each counted by its rate.</summary>
    private void AddLocal(LocalRoute local, Rates[] rates, Work work)
    {
        double totalRate = rates.Sum(each => each.LocalRate);
        float[] kernel =
        [
            .. Enumerable
                .Range(0, DistanceKernel.BandCount)
                .Select(band => (float)(rates.Sum(each => each.LocalRate * each.Kernel.ByBand[band]) / totalRate)),
        ];
        float[] catching =
        [
            .. Enumerable.Range(0, Floats16.Count).Select(lane => rates.Average(each => each.Catching[lane])),
        ];
        Floats16[] sent = local.SumByCluster(node => senders.GetValueOrDefault(node)?.Local ?? default);
        float[] stakes = Array.ConvertAll(sent, each => Vector512.Dot(each, Stakes));
        int[] placed = local.Geography.Order;
        work.ForStretches("Weighing local spread", placed.Length, NodesPerJob, (first, end) =>
        {
            foreach (int node in placed.AsSpan(first..end))
            {
                var sum = new LocalSum(sent, stakes, kernel);
                local.Tree.Visit(node, ref sum);
                Floats16 received = sum.Total * (float)local.Traits.Weigh(node, catching);
                ByNode[node] += received;
                Offer(
                    node,
                    Vector512.Dot(received, Stakes),
                    Route.Local,
                    HeaviestIn(local.Tree, sum.Strongest, stakes),
                    0
                );
            }
        });
    }

    private static int HeaviestIn(ClusterTree tree, int cluster, float[] stakes)
    {
        while (tree.NodeOf(cluster) < 0)
        {
            var (low, high) = tree.HalvesOf(cluster);
            cluster = stakes[low] >= stakes[high] ? low : high;
        }

        return tree.NodeOf(cluster);
    }

    private void Offer(int node, float weight, Route route, int sender, int channel)
    {
        if (weight > strongest[node].Weight && sender != node)
        {
            strongest[node] = (weight, route, sender, channel);
        }
    }

    /// <summary>What one node sends on average: by period for each route, and by contact on record.</summary>
    private sealed class Sender(float[] recorded)
    {
        public float[] Recorded => recorded;

        public Floats16 Local { get; set; }

        public Floats16 OnLinks { get; set; }

        public Floats16 ToNew { get; set; }
    }

    private struct LocalSum(Floats16[] sent, float[] stakes, float[] kernel) : IClusterVisitor
    {
        private float most;

        public Floats16 Total { get; private set; }

        public int Strongest { get; private set; }

        public readonly bool Wants(int cluster) => stakes[cluster] > 0;

        public void See(int cluster, int band)
        {
            Total += sent[cluster] * kernel[band];
            if (stakes[cluster] * kernel[band] > most)
            {
                most = stakes[cluster] * kernel[band];
                Strongest = cluster;
            }
        }
    }
}
