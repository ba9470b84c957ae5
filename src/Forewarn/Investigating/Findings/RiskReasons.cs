namespace Forewarn;

/// <summary>
/// Says in a phrase why a node is at risk. Steps that are on record are always told from supposed ones.
/// </summary>
internal sealed class RiskReasons(
    OutbreakModel model,
    NodeIds ids,
    Route[] routes,
    Pressure pressure,
    LikelyChains chains,
    NearestCases nearest
)
{
    /// <summary>The word for a route in tables.</summary>
    public static string NameOf(Route route) =>
        route switch
        {
            Route.Recorded => "recorded",
            Route.KnownLink or Route.NewLink => "unrecorded",
            Route.Local => "local",
            _ => "unknown",
        };

    public string Of(int node)
    {
        string reason = Exposure(node);
        return model.Evidence.Of(node)?.LastTest is { IsPositive: false } test
            ? $"{reason}; tested negative on {test.Date}"
            : reason;
    }

    /// <summary>The node's likeliest chain with its dates, or empty text when it has none.</summary>
    public string ChainOf(int node)
    {
        Transmission[] chain = chains.To(node);
        if (chain.Length == 0)
        {
            return "";
        }

        string start = chain[0].Sender < 0 ? "outside" : Named(chain[0].Sender);
        return start + string.Concat(chain.Select(step => $" → {ids[step.Receiver]} ({How(step)})"));
    }

    private string Named(int node) => model.Evidence.IsCase(node) ? $"case {ids[node]}" : ids[node];

    private string How(in Transmission step)
    {
        Moment time = model.Clock.At(step.Time);
        return step.Route switch
        {
            Route.Recorded => $"on record, {time}",
            Route.KnownLink => $"supposed contact with a usual partner, about {time}",
            Route.NewLink => $"supposed contact with a new partner, about {time}",
            Route.Local => $"supposed local spread, about {time}",
            _ => $"supposed, about {time}",
        };
    }

    private string Exposure(int node)
    {
        if (chains.TowardCase(node) is var (onward, reached))
        {
            string through = onward.Receiver == reached ? "" : $" through {ids[onward.Receiver]}";
            string how =
                onward.Route == Route.Recorded ? $"contact on record, {model.Clock.At(onward.Time)}" : How(onward);
            return $"may have infected {Named(reached)}{through} ({how})";
        }

        Route route = routes[node];
        Transmission? last =
            chains.To(node) is [.., var step] && step.Route == route ? step : pressure.StrongestOn(node);
        return route switch
        {
            Route.Recorded when last is { Route: Route.Recorded } contact =>
                $"contact on record from {Suspect(contact.Sender)}, {model.Clock.At(contact.Time)}",
            Route.Recorded => "contacts on record with nodes that may be infected",
            Route.KnownLink when last is { Route: Route.KnownLink } link =>
                $"usual partner of {Suspect(link.Sender)}; the contact is supposed, not on record",
            Route.KnownLink => "supposed contacts with its usual partners, which may be infected",
            Route.NewLink => "may have had a new partner that is infected; no such contact is on record",
            Route.Local when nearest.Of(node) is var (near, km) => Invariant(
                $"supposed local spread; {km:0.0} km from {Named(near)}"
            ),
            Route.Local => "supposed local spread from nodes that may be infected",
            _ => "no likely route from the cases; only an unknown source",
        };
    }

    private string Suspect(int node) =>
        model.Evidence.IsCase(node) ? Named(node) : $"{ids[node]} (which may be infected)";
}
