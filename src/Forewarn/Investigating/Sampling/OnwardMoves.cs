using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static Forewarn.TransmissionPool;

namespace Forewarn;

/// <summary>
/// Renews what each infected node transmits. It draws a second set from the prior, and offers to drop each old
/// transmission and to take each new one, in random order. The prior cancels, so only the evidence decides.
/// </summary>
internal sealed class OnwardMoves(OutbreakModel model, SampledOutbreak outbreak, SeededRandom random)
{
    private readonly List<Transmission> fresh = [];
    private readonly List<int> offers = [];
    private readonly List<int> kept = [];
    private readonly PriorityQueue<int, int> waiting = new();
    private readonly List<int> newlyInfected = [];

    /// <summary>
    /// Visits the nodes in order of number, which must not depend on the outbreak, skipping the uninfected.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep()
    {
        foreach (int node in outbreak.Infected)
        {
            waiting.Enqueue(node, node);
        }

        int last = -1;
        while (waiting.TryDequeue(out int node, out _))
        {
            if (node == last || double.IsPositiveInfinity(outbreak.TimeOf(node)))
            {
                continue;
            }

            last = node;
            newlyInfected.Clear();
            Renew(node);
            foreach (int other in newlyInfected)
            {
                if (other > node)
                {
                    waiting.Enqueue(other, other);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Renew(int node)
    {
        TransmissionPool pool = outbreak.Pool;
        fresh.Clear();
        outbreak.DrawOnward(node, outbreak.TimeOf(node), double.PositiveInfinity, fresh);
        outbreak.Effort += 3 + (model.Recorded.SentBy(node).Length / 8);

        // An offer is the handle of an old transmission, or the complement of the index of a new one.
        offers.Clear();
        kept.Clear();
        for (int i = 0; i < fresh.Count; i++)
        {
            int same = fresh[i].Route == Route.Recorded ? pool.FindRecorded(fresh[i]) : None;
            if (same == None)
            {
                offers.Add(~i);
            }
            else
            {
                kept.Add(same);
            }
        }

        kept.Sort();
        for (int handle = pool.FirstSentBy(node); handle != None; handle = pool.NextSent(handle))
        {
            if (kept.BinarySearch(handle) < 0)
            {
                offers.Add(handle);
            }
        }

        random.Shuffle(CollectionsMarshal.AsSpan(offers));
        foreach (int offer in offers)
        {
            if (offer < 0 || !IsIndispensable(offer))
            {
                Decide(offer);
            }
        }
    }

    /// <summary>
    /// Spares the work of cutting off a case, and all that it infected, only to find that it is not allowed.
    /// </summary>
    private bool IsIndispensable(int handle)
    {
        TransmissionPool pool = outbreak.Pool;
        int receiver = pool[handle].Receiver;
        if (outbreak.Unexplained.AreAllowed || model.Evidence.Of(receiver) is not { IsCase: true } known)
        {
            return false;
        }

        for (int other = pool.FirstReceivedBy(receiver); other != None; other = pool.NextReceived(other))
        {
            if (other != handle && pool[other].Time <= known.InfectedBy)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decide(int offer)
    {
        int infectedBefore = outbreak.Infected.Count;
        double allowance = outbreak.Unexplained.Cost - Math.Log(1 - random.NextDouble());
        if (offer < 0)
        {
            outbreak.Force(fresh[~offer]);
        }
        else
        {
            outbreak.Remove(offer);
        }

        if (!outbreak.Spread(allowance) || outbreak.AddedCost + outbreak.Unexplained.Cost > allowance)
        {
            outbreak.Undo();
            return;
        }

        outbreak.Keep();
        for (int i = infectedBefore; i < outbreak.Infected.Count; i++)
        {
            newlyInfected.Add(outbreak.Infected[i]);
        }
    }
}
