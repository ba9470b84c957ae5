namespace Forewarn;

/// <summary>
/// Proposes where an outbreak enters. Most proposals fall on any node. Some fall upstream of the cases, since the
/// small outbreaks that start there would otherwise be met too seldom for their weight.
/// </summary>
internal sealed class IntroductionProposal(OutbreakModel model, int seed)
{
    private const double ChanceOfSeveral = 0.03;
    private const double ChanceOfYetAnother = 0.4;
    private static readonly Shares ForOne = new(Cases: 0.003, Upstream: 0.08, BySize: 0);
    private static readonly Shares ForSeveral = new(Cases: 0.3, Upstream: 0.05, BySize: 0.25);

    private readonly UpstreamEntries upstream = new(model, new SeededRandom(seed, "walks upstream"));
    private readonly int steps = model.Clock.Today + 1;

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
            introductions.Add(DrawOne(count == 1 ? ForOne : ForSeveral, random));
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
            chance *= (i + 1) * ChanceOfOne(introductions[i], count == 1 ? ForOne : ForSeveral);
        }
        return chance;
    }

    private Transmission DrawOne(Shares shares, SeededRandom random)
    {
        double draw = random.NextDouble();
        if (draw < shares.Upstream)
        {
            return upstream.Draw(random);
        }

        int node = DrawNode(draw - shares.Upstream, shares, random);
        return Transmission.Introduction(node, random.Next(steps));
    }

    private int DrawNode(double draw, Shares shares, SeededRandom random)
    {
        if (draw < shares.Cases)
        {
            return model.Evidence.Cases[random.Next(model.Evidence.Cases.Count)].Node;
        }
        bool isBySize = draw < shares.Cases + shares.BySize;
        return isBySize ? model.Introductions.DrawNode(random) : model.KnownNodes[random.Next(model.KnownNodes.Length)];
    }

    private double ChanceOfOne(in Transmission introduction, Shares shares)
    {
        int node = introduction.Receiver;
        double asAny = (1 - shares.Cases - shares.Upstream - shares.BySize) / model.KnownNodes.Length;
        double asCase = model.Evidence.IsCase(node) ? shares.Cases / model.Evidence.Cases.Count : 0;
        double bySize = shares.BySize > 0 ? shares.BySize * model.Introductions.ShareOf(node) : 0;
        return ((asAny + asCase + bySize) / steps) + (shares.Upstream * upstream.ChanceOf(introduction));
    }

    /// <summary>Of the proposals. The rest fall evenly.</summary>
    private sealed record Shares(double Cases, double Upstream, double BySize);
}
