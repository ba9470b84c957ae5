namespace Forewarn;

/// <summary>The one story told of a node. Its route, reason, chain and dates are all read from it.</summary>
/// <param name="Chain">From the outside, or from a node that may be infected, to the node.</param>
/// <param name="Onward">When it mostly matters as an ancestor, the steps from it to a case. Otherwise empty.</param>
internal sealed record Explanation(Infection[] Chain, Infection[] Onward)
{
    /// <summary>For the source, it is the route that ties it to the cases.</summary>
    public Route Route =>
        Chain[^1].Sender == Transmission.Outside && Onward.Length > 0 ? Onward[0].Route : Chain[^1].Route;
}

/// <summary>
/// Chooses each node's explanation: among the draws in which it has its commonest role and route, the one whose chain
/// is made of the commonest steps. A node that few draws reach is explained by its strongest exposure.
/// </summary>
internal sealed class Explanations
{
    private const int MostDraws = 1000;
    private const int MostInfections = 400_000;
    private const int FewestDraws = 4;

    /// <summary>Of two chains that are about as common, the one with the more typical dates is told.</summary>
    private const double CostOfEachStepOff = 0.05;

    private readonly OutbreakModel model;
    private readonly Pressure pressure;
    private readonly Dictionary<int, (Explanation Story, bool IsTelling)> stories;

    public Explanations(Posterior posterior, Pressure pressure)
    {
        model = posterior.Model;
        this.pressure = pressure;
        double size = posterior.Draws.Average(draw => draw.Infections.Length);
        int count = Math.Min(posterior.Draws.Length, Math.Clamp((int)(MostInfections / size), 50, MostDraws));
        ILookup<int, Branch> byNode = posterior
            .Spaced(count)
            .SelectMany(TreeOf)
            .ToLookup(branch => branch.Infection.Node);
        foreach (IGrouping<int, Branch> ofNode in byNode)
        {
            double meanStep = ofNode.Average(branch => branch.Infection.Step);
            foreach (var alike in ofNode.GroupBy(branch => (branch.Infection.Sender, branch.Infection.Route)))
            {
                double score = Math.Log((double)alike.Count() / ofNode.Count());
                foreach (Branch branch in alike)
                {
                    branch.Draws = alike.Count();
                    branch.Score = score - (CostOfEachStepOff * Math.Abs(branch.Infection.Step - meanStep));
                }
            }
        }

        stories = byNode.ToDictionary(ofNode => ofNode.Key, ofNode => Choose([.. ofNode]));
    }

    /// <summary>Threads may ask at once.</summary>
    public Explanation Of(int node)
    {
        if (stories.GetValueOrDefault(node) is (Explanation story, IsTelling: true))
        {
            return story;
        }

        Infection last = pressure.StrongestOn(node);
        Infection[] before = stories.GetValueOrDefault(last.Sender).Story?.Chain ?? [];
        if (last.Route != Route.Recorded)
        {
            last = last with { Step = (short)(before.Length == 0 ? model.Clock.Today : LikelyStep(last, before[^1])) };
        }

        bool follows = before.Length > 0 && before[^1].Step <= last.Step && !before.Any(step => step.Node == node);
        return new Explanation(follows ? [.. before, last] : [last], []);
    }

    private static IEnumerable<Branch> TreeOf(Draw draw)
    {
        Dictionary<int, Branch> tree = draw.Infections.ToDictionary(each => each.Node, each => new Branch(each));
        foreach (Branch branch in tree.Values)
        {
            branch.Parent = tree.GetValueOrDefault(branch.Infection.Sender);
            if (branch.Infection.IsAncestor && branch.Parent is Branch parent)
            {
                parent.TowardsCases = [.. parent.TowardsCases, branch];
            }
        }

        return tree.Values;
    }

    /// <summary>The latest step up to today on which the sender could still infect, or else the first after it.</summary>
    private int LikelyStep(in Infection last, in Infection ofSender)
    {
        int end = Course.EndOf(last.Route, model.Evidence[last.Sender].SpellFrom(ofSender.Step));
        int first = Math.Max(ofSender.Step + 1, last.Route == Route.Local ? 0 : model.Unrecorded!.FirstStep);
        return Math.Max(first, Math.Min(model.Clock.Today, end - 1));
    }

    private (Explanation, bool) Choose(Branch[] ofNode)
    {
        bool isAncestor = 2 * ofNode.Count(branch => branch.Infection.IsAncestor) > ofNode.Length;
        Branch best = ofNode
            .Where(branch => branch.Infection.IsAncestor == isAncestor)
            .GroupBy(branch => branch.Infection.Route.Name())
            .MaxBy(alike => alike.Count())!
            .MaxBy(branch => branch.ChainScore)!;
        List<Infection> onward = [];
        Branch step = best;
        while (isAncestor && !model.Evidence[step.Infection.Node].IsReported)
        {
            step = step.TowardsCases.MaxBy(next => next.Draws)!;
            onward.Add(step.Infection);
        }

        return (new Explanation(best.Chain, [.. onward]), isAncestor || ofNode.Length >= FewestDraws);
    }

    /// <summary>An infection in the tree of its draw.</summary>
    private sealed class Branch(Infection infection)
    {
        public Infection Infection => infection;

        public Branch? Parent { get; set; }

        public Branch[] TowardsCases { get; set; } = [];

        /// <summary>Those in which the node has this sender and route.</summary>
        public int Draws { get; set; }

        public double Score { get; set; }

        public double ChainScore => Score + (Parent?.ChainScore ?? 0);

        public Infection[] Chain => [.. Parent?.Chain ?? [], infection];
    }
}
