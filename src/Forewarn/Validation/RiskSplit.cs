namespace Forewarn;

/// <summary>Replayed nodes as those wholly at high risk, the tied group at the cut, and the rest.</summary>
internal readonly record struct RiskSplit(HighRisk HighRisk, RiskGroup Above, RiskGroup Edge, RiskGroup Below)
{
    public double? RiskRatio() => HighRisk.RiskRatio([Above, Edge, Below]);

    /// <summary>
    /// The same groups after the infections, which must be whole, are permuted among all their nodes.
    /// </summary>
    public RiskSplit Shuffled(SeededRandom random)
    {
        int rest = (int)(Edge.Nodes + Below.Nodes);
        int infected = (int)(Above.Infected + Edge.Infected + Below.Infected);
        int above = Hypergeometric.Draw((int)Above.Nodes + rest, infected, (int)Above.Nodes, random);
        int edge = Hypergeometric.Draw(rest, infected - above, (int)Edge.Nodes, random);
        RiskGroup With(RiskGroup group, int count) => group with { Infected = count };
        return new RiskSplit(HighRisk, With(Above, above), With(Edge, edge), With(Below, infected - above - edge));
    }
}
