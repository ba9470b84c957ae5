namespace Forewarn;

/// <summary>Follows the cases of an outbreak back to where it began.</summary>
/// <param name="model">Has the cases.</param>
/// <param name="causeOf">By node, the transmission that infected it.</param>
internal sealed class Lineage(OutbreakModel model, Func<int, Transmission> causeOf)
{
    private readonly HashSet<int> onChains = [];

    public OutbreakDraw Draw(
        Transmission[] infections,
        List<Transmission> introductions,
        Strengths strengths,
        RandomDraws draws
    )
    {
        Transmission source = introductions.MinBy(introduction => introduction.Time);
        return new OutbreakDraw(infections, source, strengths)
        {
            IntroductionRate = model.Introductions.DrawRate(introductions.Count, draws),
            Forebears = Forebears(),
            SourceRoute = RouteOnwardFrom(source.Receiver),
        };
    }

    private Route RouteOnwardFrom(int source)
    {
        foreach (NodeEvidence known in model.Evidence.Cases)
        {
            Transmission step = causeOf(known.Node);
            while (step.Sender >= 0 && step.Sender != source && !model.Evidence.IsCase(step.Sender))
            {
                step = causeOf(step.Sender);
            }
            if (step.Sender == source)
            {
                return step.Route;
            }
        }
        return Route.Introduction;
    }

    private int[] Forebears()
    {
        onChains.Clear();
        foreach (NodeEvidence known in model.Evidence.Cases)
        {
            int node = known.Node;
            while (node >= 0 && onChains.Add(node))
            {
                node = causeOf(node).Sender;
            }
        }
        return [.. onChains.Where(node => !model.Evidence.IsCase(node))];
    }
}
