namespace Forewarn;

/// <summary>An infection in a simulated outbreak.</summary>
/// <param name="Node">Who is infected.</param>
/// <param name="Delay">The time since the outbreak began, as a share of the time for which it is followed.</param>
internal readonly record struct Reached(int Node, float Delay);

/// <summary>Simulates outbreaks that nobody stops, and keeps those that leave their first node.</summary>
internal static class OutbreakSample
{
    private const int EnoughOutbreaks = 50_000;
    private const int FewestOutbreaks = 500;
    private const int EnoughInfections = 2_000_000;
    private const int MostTries = 2_000_000;
    private const int TriesPerJob = 64;

    /// <summary>Each outbreak is in order of time. Each purpose gets its own, and fewer when they are large.</summary>
    public static List<Reached[]> Draw(IOnwardSpread spread, SentinelOptions options, string purpose, Work work)
    {
        ulong salt = SeededRandom.Hash(options.RandomSeed, $"sentinels: {purpose}");
        double length = options.Within / spread.StepLength;
        List<Reached[]> outbreaks = [];
        long infections = 0;
        int tries = 0;
        while (tries < MostTries && !IsEnough(outbreaks.Count, infections))
        {
            // Rounds depend only on earlier rounds, so the threads change nothing.
            int first = tries;
            int jobs = Math.Max(4, tries / 4 / TriesPerJob);
            var round = new Reached[]?[jobs * TriesPerJob];
            work.Unreported()
                .For("", jobs, _ =>
                {
                    var follower = new Follower(spread, length);
                    return job =>
                    {
                        for (int i = job * TriesPerJob; i < (job + 1) * TriesPerJob; i++)
                        {
                            round[i] = follower.Follow(new SeededRandom(salt, first + i));
                        }
                    };
                });
            tries += round.Length;
            infections += round.Sum(outbreak => (long)(outbreak?.Length ?? 0));
            outbreaks.AddRange(round.OfType<Reached[]>());
        }

        return outbreaks;
    }

    private static bool IsEnough(int outbreaks, long infections) =>
        outbreaks >= EnoughOutbreaks || (outbreaks >= FewestOutbreaks && infections >= EnoughInfections);

    private sealed class Follower(IOnwardSpread spread, double length)
    {
        private readonly bool[] isInfected = new bool[spread.NodeCount];
        private readonly PriorityQueue<int, double> queue = new();
        private readonly List<Reached> infected = [];

        /// <summary>Null when the first node infects no other.</summary>
        public Reached[]? Follow(SeededRandom random)
        {
            var (source, start) = spread.DrawSource(random);
            infected.Clear();
            queue.Enqueue(source, start);
            while (queue.TryDequeue(out int node, out double time))
            {
                if (!isInfected[node])
                {
                    isInfected[node] = true;
                    infected.Add(new Reached(node, (float)((time - start) / length)));
                    spread.Transmit(node, time, start + length, random, queue);
                }
            }

            foreach (Reached reached in infected)
            {
                isInfected[reached.Node] = false;
            }

            return infected.Count > 1 ? [.. infected] : null;
        }
    }
}
