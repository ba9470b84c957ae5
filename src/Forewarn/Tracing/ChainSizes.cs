using System.Collections.Concurrent;

namespace Forewarn;

/// <summary>
/// The sizes of every node's two contact chains, by passes where chains are large and by plain searches where they are
/// small.
/// </summary>
internal static class ChainSizes
{
    private const string Stage = "Tracing contacts";
    private const int Probes = 256;

    // Rows for all threads together, which holds them to 512 MB however many cores there are.
    private const int MostRows = 8 << 20;

    // A contact that a plain search follows costs about this many unions of a pass.
    private const int FollowCost = 8;

    // Chains rarely need more steps than this, and passes stop when they have ended.
    private const int UsualPasses = 24;

    public static (int[] Ingoing, int[] Outgoing) Measure(
        Timeline timeline,
        OnwardContacts forwards,
        TraceOptions options,
        Work work,
        SearchKind kind = SearchKind.ByNetwork
    )
    {
        int[] ingoing = new int[timeline.NodeCount];
        int[] outgoing = new int[timeline.NodeCount];
        if (kind == SearchKind.Lanes || (kind == SearchKind.ByNetwork && PassesPay(forwards, options)))
        {
            RunPasses(new PassPlan(timeline, options), work, ingoing, outgoing);
        }
        else
        {
            Search(forwards, options, work, ingoing, outgoing);
        }

        return (ingoing, outgoing);
    }

    private static bool PassesPay(OnwardContacts forwards, TraceOptions options)
    {
        int[] senders =
        [
            .. Enumerable.Range(0, forwards.NodeCount).Where(node => forwards.Starts[node + 1] > forwards.Starts[node]),
        ];
        int probes = Math.Min(Probes, senders.Length);
        int passes = 1 + Math.Min(options.MaxDistance ?? 0, UsualPasses);
        double unions = ((double)forwards.Partners.Length + senders.Length) * passes;
        double breakEven = unions * probes / Math.Clamp(senders.Length, 1, BitRows.Lanes) / FollowCost;
        var search = new ChainSearch(forwards, options);
        long followed = 0;
        for (int probe = 0; probe < probes && followed <= breakEven; probe++)
        {
            search.Run(senders.AsSpan((int)((long)probe * senders.Length / probes), 1));
            followed += search.Followed;
        }

        return followed > breakEven;
    }

    private static void RunPasses(PassPlan plan, Work work, int[] ingoing, int[] outgoing)
    {
        using var buffers = new Disposables();
        var tallies = new ConcurrentBag<int[]>();
        var limited = new Work(
            Math.Clamp(MostRows / Math.Max(1, plan.RowCount), 1, work.Threads),
            work.Progress,
            work.Cancellation
        );
        limited.For(Stage, (plan.SenderCount + BitRows.Lanes - 1) / BitRows.Lanes, _ =>
        {
            ChainPass pass = buffers.Add(new ChainPass(plan));
            tallies.Add(pass.Ingoing);
            return batch => pass.Run(batch * BitRows.Lanes, outgoing, work.Cancellation);
        });
        foreach (int[] tally in tallies)
        {
            for (int row = 0; row < tally.Length; row++)
            {
                ingoing[plan.Nodes[row]] += tally[row];
            }
        }
    }

    private static void Search(
        OnwardContacts forwards,
        TraceOptions options,
        Work work,
        int[] ingoing,
        int[] outgoing
    ) => work.For(Stage, outgoing.Length, _ =>
        {
            var search = new ChainSearch(forwards, options);
            return node =>
            {
                search.Run([node]);
                outgoing[node] = search.Reached.Length;
                foreach (int reached in search.Reached)
                {
                    Interlocked.Increment(ref ingoing[reached]);
                }
            };
        });
}
