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
    private readonly (float Stake, Infection Infection)[] strongest;

    public Pressure(OutbreakModel model, Future[] futures, Periods periods, Work work)
    {
        this.model = model;
        this.periods = periods;
        ByNode = new Floats16[model.NodeCount];
        strongest = new (float, Infection)[model.NodeCount];
        Array.ForEach(futures, future => AddSenders(future, 1.0 / futures.Length));
        AddRecorded();
        if (model.Unrecorded is UnrecordedRoute unrecorded)
        {
            AddUnrecorded(unrecorded);
        }

        AddOutside(futures.Average(future => future.Scenario.Unknown));
        if (model.Local is LocalRoute local)
        {
            AddLocal(local, [.. futures.Select(future => future.Scenario.Rates)], work);
        }
    }

    public Floats16[] ByNode { get; }

    /// <summary>The route and sender from which a node has most to fear. The step is set only for a contact on record.</summary>
    public Infection StrongestOn(int node) =>
        strongest[node].Stake > 0
            ? strongest[node].Infection
            : new Infection(node, Transmission.Outside, 0, 0, Route.Unknown, IsAncestor: false);

    private void AddSenders(Future future, double weight)
    {
        Rates rates = future.Scenario.Rates;
        foreach (Fate fate in future.Fates)
        {
            int node = fate.Node;
            if (!senders.TryGetValue(node, out Sender? sender))
            {
                sender = new Sender(model.Recorded.SentBy(node).Length);
                senders[node] = sender;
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
                double share = sent[i].Receiver == fate.Infection.Sender ? 0 : weight;
                sender.Recorded[^(sent.Length - i)] += (float)(share * rates.ChanceOf(sent[i], spell));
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

    private void AddRecorded()
    {
        foreach (var (node, sender) in senders)
        {
            ReadOnlySpan<Contact> sent = model.Recorded.SentBy(node);
            for (int i = 0; i < sent.Length; i++)
            {
                Floats16 byPeriod = Floats16.Zero.WithElement(periods[sent[i].Step], sender.Recorded[i]);
                Add(sent[i].Receiver, byPeriod, Route.Recorded, node, sent[i].Number);
            }
        }
    }

    private void AddUnrecorded(UnrecordedRoute unrecorded)
    {
        Floats16 asSources = default;
        Floats16 asTargets = default;
        foreach (var (node, sender) in senders)
        {
            foreach (int link in unrecorded.Links.BySender[node])
            {
                Floats16 byPeriod = sender.OnLinks * unrecorded.RateOn(link);
                Add(unrecorded.Links.Receivers[link], byPeriod, Route.KnownLink, node, link);
            }

            asSources += sender.ToNew * (float)unrecorded.AppetiteOf(node).AsSource;
            asTargets += sender.ToNew * (float)unrecorded.AppetiteOf(node).AsTarget;
        }

        double SentToNew(int node) => StakeOf(senders[node].ToNew) * unrecorded.SentBy(node, Route.NewLink);
        int[] busiest = [.. senders.Keys.OrderByDescending(SentToNew).Take(2)];
        foreach (int node in model.KnownNodes)
        {
            Floats16 fromSources = asSources * (float)unrecorded.NewLinkRate((1, 0), node);
            Floats16 fromTargets = asTargets * (float)unrecorded.NewLinkRate((0, 1), node);
            Add(node, fromSources + fromTargets, Route.NewLink, busiest[0] == node ? busiest[^1] : busiest[0]);
        }
    }

    private void AddOutside(double perLookback)
    {
        Floats16 steps = periods.Sum(_ => perLookback);
        foreach (int node in model.KnownNodes)
        {
            Add(node, steps * (float)model.Outside.UnknownRate(node), Route.Unknown, Transmission.Outside);
        }
    }

    /// <summary>With the kernel and the weights of the average future, each counted by its rate.</summary>
    private void AddLocal(LocalRoute local, Rates[] rates, Work work)
    {
        double totalRate = rates.Sum(each => each.LocalRate);
        float KernelOn(int band) => (float)(rates.Sum(each => each.LocalRate * each.Kernel.ByBand[band]) / totalRate);
        float CatchingBy(int feature) => rates.Average(each => each.Catching[feature]);
        float[] kernel = [.. Enumerable.Range(0, DistanceKernel.BandCount).Select(KernelOn)];
        float[] catching = [.. Enumerable.Range(0, Floats16.Count).Select(CatchingBy)];
        var sent = new LocalField(local.Geography, Floats16.Count);
        foreach (var (node, sender) in senders.Where(each => local.Reaches(each.Key)))
        {
            sender.Local.CopyTo(sent.RowOf(node));
        }

        sent.SumAll();
        Floats16 SentBy(int cluster) => Vector512.Create<float>(sent.Row(cluster));
        float[] stakes = [.. Enumerable.Range(0, local.Tree.Count).Select(cluster => StakeOf(SentBy(cluster)))];
        work.ForStretches("Weighing local spread", local.Tree.Order.Length, NodesPerJob, (first, end) =>
        {
            List<int> around = [];
            foreach (int node in local.Tree.Order[first..end])
            {
                Floats16 received = default;
                (float Stake, int Cluster) most = default;
                foreach (int neighbour in local.Geography.Surroundings.Find(node, stakes, around))
                {
                    int cluster = Surroundings.ClusterOf(neighbour);
                    float weight = kernel[Surroundings.BandOf(neighbour)];
                    received += SentBy(cluster) * weight;
                    most = stakes[cluster] * weight > most.Stake ? (stakes[cluster] * weight, cluster) : most;
                }

                received *= (float)local.Traits.Weigh(node, catching);
                Add(node, received, Route.Local, HeaviestIn(local.Tree, most.Cluster, stakes));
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

    private static float StakeOf(Floats16 byPeriod) => Vector512.Dot(byPeriod, Stakes);

    private void Add(int node, Floats16 byPeriod, Route route, int sender, int channel = 0)
    {
        ByNode[node] += byPeriod;
        float stake = StakeOf(byPeriod);
        if (stake > strongest[node].Stake && sender != node)
        {
            int step = route == Route.Recorded ? model.Recorded[channel].Step : 0;
            strongest[node] = (stake, new Infection(node, sender, channel, (short)step, route, IsAncestor: false));
        }
    }

    /// <summary>What one node sends on average: by period for each route, and by contact on record.</summary>
    private sealed class Sender(int contacts)
    {
        public float[] Recorded { get; } = new float[contacts];

        public Floats16 Local { get; set; }

        public Floats16 OnLinks { get; set; }

        public Floats16 ToNew { get; set; }
    }
}
