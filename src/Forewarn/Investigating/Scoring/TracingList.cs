namespace Forewarn;

/// <summary>
/// The lists that plain tracing gives: each case adds 0.3 to the power of the distance to the nodes in its chains, and
/// ties go by recent degree. It holds large buffers, so a thread reuses one.
/// </summary>
internal sealed class TracingList
{
    private const double WeightOfEachStep = 0.3;
    private const int LongestChain = 12;
    private const double WeightOfDegree = 1e-13;

    private static readonly double[] WeightByDistance =
    [
        0,
        .. Enumerable.Range(1, LongestChain).Select(distance => Math.Pow(WeightOfEachStep, distance)),
    ];

    private readonly RecordedRoute recorded;
    private readonly double[] tieBreaks;
    private readonly Chain forwards;
    private readonly Chain backwards;

    public TracingList(RecordedRoute recorded, int nodeCount)
    {
        this.recorded = recorded;
        tieBreaks = [.. Enumerable.Range(0, nodeCount).Select(node => WeightOfDegree * Degree(node))];
        forwards = new Chain(nodeCount, isForwards: true);
        backwards = new Chain(nodeCount, isForwards: false);
        Forwards = new double[nodeCount];
        BothWays = new double[nodeCount];
    }

    /// <summary>By node, the scores of the last cases traced.</summary>
    public double[] Forwards { get; }

    public double[] BothWays { get; }

    public void Trace(int[] cases)
    {
        tieBreaks.CopyTo(Forwards, 0);
        tieBreaks.CopyTo(BothWays, 0);
        foreach (int start in cases)
        {
            forwards.Follow(recorded, start);
            backwards.Follow(recorded, start);
            foreach (int node in forwards.Reached)
            {
                Forwards[node] += forwards.WeightOf(node);
                BothWays[node] += Math.Max(forwards.WeightOf(node), backwards.WeightOf(node));
            }

            foreach (int node in backwards.Reached)
            {
                BothWays[node] += forwards.WeightOf(node) > 0 ? 0 : backwards.WeightOf(node);
            }
        }
    }

    private int Degree(int node) => recorded.ReceivedBy(node).Length + recorded.SentBy(node).Length;

    /// <summary>The fewest contacts in order of time by which each node is reached. Backwards, time is negated.</summary>
    private sealed class Chain(int nodeCount, bool isForwards)
    {
        private readonly byte[] distances = new byte[nodeCount];
        private readonly double[] earliest = new double[nodeCount];
        private readonly List<(int Node, double Since)> frontier = [];
        private readonly List<int> improved = [];
        private readonly PackedNodes isImproved = new(nodeCount);

        public List<int> Reached { get; } = [];

        /// <summary>0 for a node that is not reached.</summary>
        public double WeightOf(int node) => WeightByDistance[distances[node]];

        public void Follow(RecordedRoute recorded, int start)
        {
            Reached.ForEach(node => distances[node] = 0);
            Reached.Clear();
            frontier.Clear();
            frontier.Add((start, double.NegativeInfinity));
            for (byte distance = 1; frontier.Count > 0 && distance <= LongestChain; distance++)
            {
                Widen(recorded, start, distance);
                frontier.Clear();
                improved.ForEach(node => frontier.Add((node, earliest[node])));
                improved.ForEach(isImproved.Remove);
                improved.Clear();
            }
        }

        private void Widen(RecordedRoute recorded, int start, byte distance)
        {
            foreach (var (node, since) in frontier)
            {
                foreach (Contact contact in isForwards ? recorded.SentBy(node) : recorded.ReceivedBy(node))
                {
                    int other = isForwards ? contact.Receiver : contact.Sender;
                    double time = isForwards ? contact.Time : -contact.Time;
                    if (time >= since && other != start && (distances[other] == 0 || time < earliest[other]))
                    {
                        Reach(other, time, distance);
                    }
                }
            }
        }

        private void Reach(int node, double time, byte distance)
        {
            earliest[node] = time;
            if (distances[node] == 0)
            {
                distances[node] = distance;
                Reached.Add(node);
            }

            if (!isImproved.Contains(node))
            {
                isImproved.Add(node);
                improved.Add(node);
            }
        }
    }
}
