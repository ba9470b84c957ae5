namespace Forewarn;

/// <summary>Where the ancestry has several roots, lets another be the source, and the source an unknown one.</summary>
internal sealed class SourceMove(OutbreakState state) : IMove
{
    private readonly List<Transmission> roots = [];

    public long Sweep(bool isWarmUp)
    {
        state.Pool.SentBy(Transmission.Outside, pinned: true).Into(roots);
        Transmission source = roots.Find(root => root.Route == Route.Source);
        Transmission other = roots[state.Random.Next(roots.Count)];
        if (other == source)
        {
            return 0;
        }

        Transmission[] swapped = [source with { Route = Route.Unknown }, other with { Route = Route.Source }];
        double ratio = state.Rates.AtFull(swapped[0]) / state.Rates.AtFull(source);
        ratio *= state.Rates.AtFull(swapped[1]) / state.Rates.AtFull(other);
        foreach (Transmission root in swapped)
        {
            state.Unpin(root.Receiver);
            state.Pin(root);
        }

        state.Judge(Math.Log(ratio));
        return roots.Count;
    }
}
