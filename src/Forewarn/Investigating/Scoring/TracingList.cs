namespace Forewarn;

/// <summary>
/// The list that plain tracing gives: each case adds 0.3 to the power of the distance to the nodes in its chains, and
/// ties go by recent degree.
/// </summary>
internal sealed class TracingList(RecordedRoute recorded, int nodeCount)
{
    private const double WeightOfEachStep = 0.3;
    private const int LongestChain = 12;
    private const double WeightOfDegree = 1e-13;

    private readonly double[] tieBreaks =
    [
        .. Enumerable.Range(0, nodeCount).Select(node => WeightOfDegree * Degree(recorded, node)),
    ];

    public double[] Scores(IEnumerable<int> cases, bool bothWays)
    {
        double[] scores = [.. tieBreaks];
        foreach (int node in cases)
        {
            Dictionary<int, int> distances = Chain(node, forwards: true);
            foreach (var (other, distance) in bothWays ? Chain(node, forwards: false) : [])
            {
                distances[other] = Math.Min(distance, distances.GetValueOrDefault(other, distance));
            }

            foreach (var (other, distance) in distances)
            {
                scores[other] += Math.Pow(WeightOfEachStep, distance);
            }
        }

        return scores;
    }

    private static int Degree(RecordedRoute recorded, int node) =>
        recorded.ReceivedBy(node).Length + recorded.SentBy(node).Length;

    /// <summary>
    /// The fewest contacts in order of time by which each node is reached. Backwards, time is negated.
    /// </summary>
    private Dictionary<int, int> Chain(int start, bool forwards)
    {
        Dictionary<int, int> distances = [];
        Dictionary<int, double> earliest = new() { [start] = double.NegativeInfinity };
        Dictionary<int, double> frontier = new(earliest);
        for (int distance = 1; frontier.Count > 0 && distance <= LongestChain; distance++)
        {
            Dictionary<int, double> next = [];
            foreach (var (node, since) in frontier)
            {
                foreach (RecordedRoute.Contact contact in forwards ? recorded.SentBy(node) : recorded.ReceivedBy(node))
                {
                    int other = forwards ? contact.Receiver : contact.Sender;
                    double time = forwards ? contact.Time : -contact.Time;
                    if (time >= since && time < earliest.GetValueOrDefault(other, double.PositiveInfinity))
                    {
                        earliest[other] = time;
                        next[other] = time;
                        distances.TryAdd(other, distance);
                    }
                }
            }

            frontier = next;
        }

        return distances;
    }
}
