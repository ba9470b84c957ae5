namespace Forewarn;

/// <summary>
/// Adds, one at a time, the node that adds most to those already chosen (Leskovec et al. 2007). A node's gain can only
/// fall as others are chosen, so only the leader's is worked out again.
/// </summary>
internal static class LazyGreedy
{
    private const int WorthOfCatching = 1000;
    private const int WorthOfCatchingAtOnce = 100;

    /// <summary>Catching counts most, and catching sooner a little. Whole numbers make ties exact.</summary>
    public static int WorthOf(Reached reached) => WorthOfCatching + (int)(WorthOfCatchingAtOnce * (1 - reached.Delay));

    /// <summary>Of candidates that add the same, the first is taken.</summary>
    public static int[] Choose(List<Reached[]> outbreaks, int[] candidates, int count, int nodeCount)
    {
        var catches = new List<(int Outbreak, int Worth)>?[nodeCount];
        foreach (var (index, outbreak) in outbreaks.Index())
        {
            foreach (Reached reached in outbreak)
            {
                catches[reached.Node] ??= [];
                catches[reached.Node]!.Add((index, WorthOf(reached)));
            }
        }

        var best = new int[outbreaks.Count];
        long Gain(int node) => catches[node]?.Sum(one => (long)Math.Max(0, one.Worth - best[one.Outbreak])) ?? 0;

        var queue = new PriorityQueue<int, (long Loss, int Place)>(
            candidates.Select((node, place) => (node, (-Gain(node), place)))
        );
        List<int> chosen = [];
        while (chosen.Count < count && queue.TryDequeue(out int leader, out var known))
        {
            long loss = -Gain(leader);
            if (loss > known.Loss)
            {
                queue.Enqueue(leader, (loss, known.Place));
                continue;
            }

            chosen.Add(leader);
            foreach (var (outbreak, worth) in catches[leader] ?? [])
            {
                best[outbreak] = Math.Max(best[outbreak], worth);
            }
        }

        return [.. chosen];
    }
}
