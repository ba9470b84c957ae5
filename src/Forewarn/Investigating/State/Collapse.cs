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
        Array.ForEach([.. ancestry.Nodes], ancestry.Remove);
        foreach (int node in state.Model.Evidence.Reported.Where(state.Infected.Contains))
        {
            state.PinPathTo(node, ancestry);
        }

        List<Transmission> drawn = [];
        foreach (int node in state.Infected.Nodes)
        {
            state.Relabel(node, ancestry.Contains(node));
            state.Emitter.EmitLocal(node, state.SpellOf(node), drawn);
        }

        foreach (Transmission sent in drawn.Where(sent => !state.CanInfect(sent)))
        {
            state.Add(sent);
        }

        state.Keep();
    }
}
