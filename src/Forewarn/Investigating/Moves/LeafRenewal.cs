using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>
/// Renews the hidden infections that one node causes over the fence, and that have sent nothing themselves. Each of
/// those is offered its end, and each of a fresh draw from the model its start, in a random order.
/// </summary>
internal sealed class LeafRenewal(OutbreakState state, LocalConditional conditional)
{
    private readonly OutbreakModel model = state.Model;
    private readonly List<Transmission> offers = [];

    /// <summary>Those that the last try infected.</summary>
    public List<int> Added { get; } = [];

    public void Try(int sender)
    {
        Added.Clear();
        state.Pool.SentBy(sender).Into(offers).RemoveAll(sent => sent.Route != Route.Local);
        state.Emitter.EmitLocal(sender, state.SpellOf(sender), offers);
        state.Random.Shuffle(CollectionsMarshal.AsSpan(offers));
        foreach (Transmission offer in offers)
        {
            int node = offer.Receiver;
            if (state.CauseOf(node) == 0)
            {
                if (!model.Evidence[node].IsReported && state.CanInfect(offer) && Passes(offer, sign: 1))
                {
                    conditional.Set(node, offer);
                    Added.Add(node);
                }
            }
            else if (state.InfectionOf(node) == offer && IsHiddenLeaf(node) && Passes(offer, sign: -1))
            {
                conditional.Set(node, null);
            }
        }
    }

    public bool IsHiddenLeaf(int node) =>
        !model.Evidence[node].IsReported
        && !state.Pool.SentBy(node).MoveNext()
        && double.IsInfinity(conditional.NextArrivalAt(node));

    /// <summary>The findings are judged first and apart, since they are cheap and refuse most old infections.</summary>
    private bool Passes(in Transmission cause, int sign)
    {
        int node = cause.Receiver;
        var (chance, cost) = conditional.FindingsOf(node, cause.Step);
        if (-state.Random.NextExponential() >= sign * (Math.Log(chance) - cost))
        {
            return false;
        }

        // Once it is infected, the spread that it meets later no longer has to miss it.
        ReadOnlySpan<double> hazards = conditional.HazardsOn(node, cause.Step, model.End);
        double relief = -(cause.Time - cause.Step) * hazards[0];
        foreach (double hazard in hazards)
        {
            relief += hazard;
        }

        Spell spell = model.Evidence[node].SpellFrom(cause.Time);
        conditional.GatherExposed(node, cause.Step, cause.Step);
        double logRatio = relief - conditional.ExposureFrom(cause.Step, spell.End) + state.LogOfContacts(node, spell);
        return -state.Random.NextExponential() < sign * logRatio;
    }
}
