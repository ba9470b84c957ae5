using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>
/// For each node, the chain by which it was most often infected, back to a case or to an introduction.
/// </summary>
internal sealed class LikelyChains
{
    private const int MostDraws = 1000;
    private const int MostInfectionsRead = 150_000;
    private const int LongestChain = 12;

    private readonly Evidence evidence;
    private readonly Func<Pressure> pressure;
    private readonly Dictionary<int, NodeChains> byNode = [];

    /// <summary>The pressure is not asked for until a chain is, so the two can be worked out side by side.</summary>
    public LikelyChains(Posterior posterior, Func<Pressure> pressure)
    {
        evidence = posterior.Model.Evidence;
        this.pressure = pressure;
        int affordable = (int)(MostInfectionsRead / posterior.Draws.Average(draw => draw.Infections.Length));
        var causes = new Transmission[posterior.Model.NodeCount];
        OutbreakDraw[] draws = OutbreakDraw.Spaced(posterior.Draws, Math.Clamp(affordable, 1, MostDraws));

        // One table for all nodes: one for each would give the collector tens of thousands to move.
        var counts = new Dictionary<(int Node, ulong Chain), int>(draws.Sum(draw => draw.Infections.Length));
        foreach (OutbreakDraw draw in draws)
        {
            Array.ForEach(draw.Infections, infection => causes[infection.Receiver] = infection);
            Array.ForEach(draw.Infections, infection => CountChain(infection.Receiver, causes, counts));
            CountAncestors(causes);
        }
    }

    /// <summary>The transmissions in order of time. Empty when nothing leads to the node.</summary>
    public Transmission[] To(int node)
    {
        if (byNode.TryGetValue(node, out NodeChains? chains))
        {
            return chains.Commonest.Steps;
        }

        // A known link that no draw took has no date of its own.
        if (pressure().StrongestOn(node) is not { Route: Route.Recorded } contact)
        {
            return [];
        }

        bool goesFurther = !evidence.IsCase(contact.Sender) && byNode.ContainsKey(contact.Sender);
        Transmission[] before = goesFurther ? To(contact.Sender) : [];
        return before is [.., var last] && last.Time <= contact.Time ? [.. before, contact] : [contact];
    }

    /// <summary>
    /// How a node most often passed the infection on toward a case, if it did so in most of its draws.
    /// </summary>
    public (Transmission Step, int Case)? TowardCase(int node)
    {
        if (!byNode.TryGetValue(node, out NodeChains? chains) || 2 * chains.AncestorDraws < chains.Draws)
        {
            return null;
        }

        return chains.Onward.MaxBy(entry => entry.Value.Count).Value.Example;
    }

    private bool EndsChain(in Transmission cause) => cause.Sender < 0 || evidence.IsCase(cause.Sender);

    private void CountChain(int node, Transmission[] causes, Dictionary<(int, ulong), int> counts)
    {
        Span<Transmission> steps = stackalloc Transmission[LongestChain];
        int first = LongestChain;
        ulong key = 0;
        for (
            int receiver = node;
            first == LongestChain || (first > 0 && !EndsChain(steps[first]));
            receiver = steps[first].Sender
        )
        {
            first--;
            steps[first] = causes[receiver];
            key = (key + (ulong)((steps[first].Sender + 2L) << 3) + (ulong)steps[first].Route) * 0x9E3779B97F4A7C15;
        }

        if (!byNode.TryGetValue(node, out NodeChains? chains))
        {
            chains = new NodeChains();
            byNode[node] = chains;
        }

        ref int count = ref CollectionsMarshal.GetValueRefOrAddDefault(counts, (node, key), out _);
        count++;
        chains.Add(count, steps[first..]);
    }

    private void CountAncestors(Transmission[] causes)
    {
        HashSet<int> counted = [];
        foreach (NodeEvidence known in evidence.Cases)
        {
            for (
                Transmission step = causes[known.Node];
                !EndsChain(step) && counted.Add(step.Sender);
                step = causes[step.Sender]
            )
            {
                NodeChains chains = byNode[step.Sender];
                chains.AncestorDraws++;
                var (count, example) = chains.Onward.GetValueOrDefault(
                    (step.Receiver, step.Route),
                    (0, (step, known.Node))
                );
                chains.Onward[(step.Receiver, step.Route)] = (count + 1, example);
            }
        }
    }

    private sealed class NodeChains
    {
        public int Draws { get; private set; }

        public int AncestorDraws { get; set; }

        public (int Count, Transmission[] Steps) Commonest { get; private set; } = (0, []);

        public Dictionary<(int Receiver, Route Route), (int Count, (Transmission, int) Example)> Onward => field ??= [];

        /// <summary>Adds a draw, whose chain has now been seen so many times.</summary>
        public void Add(int count, ReadOnlySpan<Transmission> steps)
        {
            Draws++;
            if (count > Commonest.Count)
            {
                Commonest = (count, steps.ToArray());
            }
        }
    }
}
