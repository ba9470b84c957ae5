namespace Forewarn;

/// <summary>
/// Proposes where an outbreak enters. Most proposals fall on any node. Some fall upstream of the cases, since the
/// small outbreaks that start there would otherwise be met too seldom for their weight.
/// </summary>
internal sealed class IntroductionProposal
{
    private const double ChanceOfSeveral = 0.03;
    private const double ChanceOfYetAnother = 0.4;
    private static readonly Shares ForOne = new(Cases: 0.003, Upstream: 0.08, BySize: 0);
    private static readonly Shares ForSeveral = new(Cases: 0.3, Upstream: 0.05, BySize: 0.25);
    private const int Walks = 4000;
    private const int LongestWalk = 4;

    /// <summary>Most walks pass a few dealers, which would leave few proposals for the many nodes behind them.</summary>
    private const float MostVisits = 20;

    private readonly OutbreakModel model;
    private readonly WeightedNodes upstream;

    // It stays in the cache, and answers for nearly every node.
    private readonly NodeSet isUpstream;
    private readonly int steps;

    public IntroductionProposal(OutbreakModel model, int seed)
    {
        this.model = model;
        steps = model.Clock.Today + 1;
        float[] visits = VisitsUpstream(model, new SeededRandom(seed, "walks upstream"));
        upstream = new WeightedNodes(visits);
        isUpstream = NodeSet.Of(model.KnownNodes.Where(node => visits[node] > 0), model.NodeCount);
    }

    public void Draw(SeededRandom random, List<Transmission> introductions)
    {
        int count = 1;
        while (random.Chance(count == 1 ? ChanceOfSeveral : ChanceOfYetAnother))
        {
            count++;
        }
        introductions.Clear();
        while (introductions.Count < count)
        {
            introductions.Add(
                Transmission.Introduction(DrawNode(count == 1 ? ForOne : ForSeveral, random), random.Next(steps))
            );
        }
    }

    /// <summary>The chance of proposing these, in any order.</summary>
    public double ChanceOf(List<Transmission> introductions)
    {
        int count = introductions.Count;
        double chance =
            count == 1
                ? 1 - ChanceOfSeveral
                : ChanceOfSeveral * Math.Pow(ChanceOfYetAnother, count - 2) * (1 - ChanceOfYetAnother);
        for (int i = 0; i < count; i++)
        {
            chance *= (i + 1) * ChanceOfNode(introductions[i].Receiver, count == 1 ? ForOne : ForSeveral) / steps;
        }
        return chance;
    }

    /// <summary>By node, how often random walks back in time from the cases pass it.</summary>
    private static float[] VisitsUpstream(OutbreakModel model, SeededRandom random)
    {
        var visits = new float[model.NodeCount];
        var empty = new SampledOutbreak(model, random);
        List<NodeEvidence> cases = model.Evidence.Cases;
        cases.ForEach(known => visits[known.Node]++);
        for (int walk = 0; walk < Walks; walk++)
        {
            NodeEvidence start = cases[walk % cases.Count];
            Transmission? cause = new PossibleCauses(model, empty, start.Node, start.InfectedBy).Draw(random);
            for (int length = 0; length < LongestWalk && cause is var (sender, _, time, _, _); length++)
            {
                visits[sender] = Math.Min(MostVisits, visits[sender] + 1);
                cause = new PossibleCauses(model, empty, sender, time).Draw(random);
            }
        }
        return visits;
    }

    private int DrawNode(Shares shares, SeededRandom random)
    {
        double draw = random.NextDouble();
        if (draw < shares.Cases)
        {
            return model.Evidence.Cases[random.Next(model.Evidence.Cases.Count)].Node;
        }
        if (draw < shares.Cases + shares.Upstream)
        {
            return upstream.Draw(random);
        }
        bool isBySize = draw < shares.Cases + shares.Upstream + shares.BySize;
        return isBySize ? model.Introductions.DrawNode(random) : model.KnownNodes[random.Next(model.KnownNodes.Length)];
    }

    private double ChanceOfNode(int node, Shares shares)
    {
        double asAny = (1 - shares.Cases - shares.Upstream - shares.BySize) / model.KnownNodes.Length;
        double asCase = model.Evidence.IsCase(node) ? shares.Cases / model.Evidence.Cases.Count : 0;
        double asUpstream = isUpstream.Contains(node) ? shares.Upstream * upstream.ShareOf(node) : 0;
        double bySize = shares.BySize > 0 ? shares.BySize * model.Introductions.ShareOf(node) : 0;
        return asAny + asCase + asUpstream + bySize;
    }

    /// <summary>Of the proposed nodes. The rest fall evenly.</summary>
    private sealed record Shares(double Cases, double Upstream, double BySize);
}
