namespace Forewarn;

/// <summary>
/// Introductions from which an outbreak could reach the cases. They fall on the nodes that random walks back in time
/// pass, and no later than the walks do.
/// </summary>
internal sealed class UpstreamEntries
{
    private const int Walks = 4000;
    private const int LongestWalk = 4;

    /// <summary>Most walks pass a few dealers, which would leave few proposals for the many nodes behind them.</summary>
    private const int MostVisits = 20;

    // A visit allows the steps from the first up to its own, and is kept as their number.
    private readonly List<(int Node, int Steps)> visits = [];
    private readonly Dictionary<int, List<int>> stepsByNode = [];

    // It stays in the cache, and answers for nearly every node.
    private readonly NodeSet isVisited;

    public UpstreamEntries(OutbreakModel model, SeededRandom random)
    {
        var empty = new SampledOutbreak(model, random);
        List<NodeEvidence> cases = model.Evidence.Cases;
        cases.ForEach(known => Visit(known.Node, known.InfectedBy));
        for (int walk = 0; walk < Walks; walk++)
        {
            NodeEvidence start = cases[walk % cases.Count];
            Transmission? cause = new PossibleCauses(model, empty, start.Node, start.InfectedBy).Draw(random);
            for (int length = 0; length < LongestWalk && cause is var (sender, _, time, _, _); length++)
            {
                Visit(sender, time);
                cause = new PossibleCauses(model, empty, sender, time).Draw(random);
            }
        }

        isVisited = NodeSet.Of(stepsByNode.Keys, model.NodeCount);
    }

    public Transmission Draw(SeededRandom random)
    {
        var (node, steps) = visits[random.Next(visits.Count)];
        return Transmission.Introduction(node, random.Next(steps));
    }

    /// <summary>The chance that <see cref="Draw"/> gives this node and step.</summary>
    public double ChanceOf(in Transmission introduction)
    {
        if (!isVisited.Contains(introduction.Receiver))
        {
            return 0;
        }

        double total = 0;
        foreach (int steps in stepsByNode[introduction.Receiver])
        {
            total += introduction.Step < steps ? 1.0 / steps : 0;
        }

        return total / visits.Count;
    }

    private void Visit(int node, double time)
    {
        stepsByNode.TryAdd(node, []);
        if (stepsByNode[node].Count < MostVisits)
        {
            int steps = (int)time + 1;
            stepsByNode[node].Add(steps);
            visits.Add((node, steps));
        }
    }
}
