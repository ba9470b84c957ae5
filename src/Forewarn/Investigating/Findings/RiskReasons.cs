namespace Forewarn;

/// <summary>Words a node's explanation. Steps that are on record are always told from supposed ones.</summary>
internal sealed class RiskReasons(OutbreakModel model, NodeIds ids, Explanations explanations)
{
    /// <summary>Why it is at risk, in a phrase.</summary>
    public string Of(int node)
    {
        NodeHistory history = model.Evidence[node];
        string reason = Exposure(node);
        if (history.Standing == Standing.Suspect)
        {
            return $"suspect since {model.Clock.At(history.Found)}; {reason}";
        }

        return history.LastTest is { IsPositive: false } test ? $"{reason}; tested negative on {test.Date}" : reason;
    }

    /// <summary>Its chain, with the dates.</summary>
    public string ChainOf(int node)
    {
        Infection[] chain = explanations.Of(node).Chain;
        string start = chain[0].Sender < 0 ? "outside" : Named(chain[0].Sender);
        return start + string.Concat(chain.Select(step => $" → {ids[step.Node]} ({How(step)})"));
    }

    /// <summary>A contact on record has its own time, and any other step that of the clock.</summary>
    public Moment TimeOf(in Infection step) =>
        model.Clock.At(step.Route == Route.Recorded ? model.Recorded[step.Channel].Time : step.Step);

    private string Named(int node) => model.Evidence[node].IsCase ? $"case {ids[node]}" : ids[node];

    private string Sender(int node) =>
        model.Evidence[node].IsCase ? Named(node) : $"{ids[node]} (which may be infected)";

    private string How(in Infection step) =>
        step.Route switch
        {
            Route.Recorded => $"on record, {TimeOf(step)}",
            Route.KnownLink => $"supposed contact with a usual partner, about {TimeOf(step)}",
            Route.NewLink => $"supposed contact with a new partner, about {TimeOf(step)}",
            Route.Local => $"supposed local spread, about {TimeOf(step)}",
            _ => $"supposed, about {TimeOf(step)}",
        };

    private string Exposure(int node)
    {
        var (chain, onward) = explanations.Of(node);
        if (onward is [var next, ..])
        {
            string through = onward.Length == 1 ? "" : $" through {ids[next.Node]}";
            string how = next.Route == Route.Recorded ? $"contact on record, {TimeOf(next)}" : How(next);
            return $"may have infected {Named(onward[^1].Node)}{through} ({how})";
        }

        Infection last = chain[^1];
        return last.Route switch
        {
            Route.Recorded => $"contact on record from {Sender(last.Sender)}, {TimeOf(last)}",
            Route.KnownLink => $"usual partner of {Sender(last.Sender)}; the contact is supposed, not on record",
            Route.NewLink => $"may have had a new partner such as {Sender(last.Sender)}; no such contact is on record",
            Route.Local => Invariant(
                $"supposed local spread; {model.Local!.Geography.Distance(node, last.Sender):0.0} km from {Sender(last.Sender)}"
            ),
            _ => "no likely route from the cases; only an unknown source",
        };
    }
}
