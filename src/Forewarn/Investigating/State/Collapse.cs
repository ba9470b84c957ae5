namespace Forewarn;

/// <summary>
/// Takes a state to the form in which the local spread that infected nobody is summed out, and back. In between,
/// causes may change freely, and the pins mean nothing.
/// </summary>
internal static class Collapse
{
    public static void DropWastedSpread(this OutbreakState state)
    {
        foreach (int node in state.Infected.Nodes)
        {
            foreach (int number in state.Pool.SentBy(node, pinned: false))
            {
                if (state.Pool[number].Route == Route.Local && state.CauseOf(state.Pool[number].Receiver) != number)
                {
                    state.Remove(number);
                }
            }
        }

        state.Keep();
    }

    /// <summary>Draws it again given the infections, and pins what now leads to a case.</summary>
    public static void RestoreWastedSpread(this OutbreakState state, Ancestry ancestry)
    {
        OutbreakModel model = state.Model;
        while (ancestry.Count > 0)
        {
            ancestry.Remove(ancestry.Nodes[^1]);
        }

        foreach (
            int reported in model.Evidence.Cases.Concat(model.Evidence.Suspects).Where(node => state.CauseOf(node) != 0)
        )
        {
            for (
                int node = reported;
                node != Transmission.Outside && !ancestry.Contains(node);
                node = state.Pool[state.CauseOf(node)].Sender
            )
            {
                ancestry.Add(node, state.Pool[state.CauseOf(node)].Time, state.Rates);
            }
        }

        List<Transmission> drawn = [];
        foreach (int node in state.Infected.Nodes)
        {
            Relabel(state, node, ancestry.Contains(node));
            model.EmitLocal(state.Rates, node, state.SpellOf(node), model.End, state.Random, drawn);
        }

        foreach (Transmission sent in drawn)
        {
            if (!state.IsSusceptible(sent.Receiver, sent.Time) || !model.Evidence[sent.Receiver].IsOpen(sent.Time))
            {
                state.Add(sent);
            }
        }

        state.Keep();
    }

    /// <summary>A pinned contact on record stands beside a second draw of itself, and a free one does not.</summary>
    private static void Relabel(OutbreakState state, int node, bool pinned)
    {
        Transmission cause = state.Pool[state.CauseOf(node)];
        if (state.Pool.IsPinned(state.CauseOf(node)) == pinned)
        {
            return;
        }

        if (!pinned && state.FreeCopyOf(cause) is > 0 and int second)
        {
            state.Remove(second);
        }

        state.Set(node, cause, pinned);
        if (
            pinned
            && cause.Route == Route.Recorded
            && state.Random.Chance(state.Rates.Of(cause, state.SpellOf(cause.Sender)))
        )
        {
            state.Add(cause);
        }
    }
}
