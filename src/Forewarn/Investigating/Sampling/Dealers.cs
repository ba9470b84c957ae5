using System.Runtime.CompilerServices;
using static Forewarn.TransmissionPool;

namespace Forewarn;

/// <summary>
/// Spares <see cref="AncestryMoves"/> most of its work on the nodes that supply several cases. A change to such a
/// node's infection cuts off all that it has infected, and mostly fails. The move makes up for both savings, both ways.
/// </summary>
internal sealed class Dealers(OutbreakModel model, SampledOutbreak outbreak)
{
    private const int FewestCasesOfDealer = 2;
    private const double MostCasesThatTry = 24;
    private const int TransmissionsForEachEffort = 8;

    private readonly Dictionary<int, int> casesSupplied = model
        .Evidence.Cases.SelectMany(known =>
            model.Recorded.ReceivedBy(known.Node).ToArray().Select(contact => contact.Sender).Distinct()
        )
        .CountBy(sender => sender)
        .ToDictionary();

    /// <summary>The chance of trying to replace a path, which all of a dealer's cases would otherwise do.</summary>
    public double ChanceOfTakingUp(List<Transmission> path)
    {
        int most = 0;
        foreach (Transmission transmission in path)
        {
            most = Math.Max(most, casesSupplied.GetValueOrDefault(transmission.Receiver));
        }

        return Math.Min(1, MostCasesThatTry / most);
    }

    /// <summary>
    /// Whether a dealer on the old path would be infected too late for a case that has no other cause. It looks only at
    /// live transmissions, which are the same before and after a move is kept.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool WouldStrandCase(List<Transmission> old, List<Transmission> fresh)
    {
        TransmissionPool pool = outbreak.Pool;
        foreach (Transmission released in old)
        {
            int node = released.Receiver;
            if (casesSupplied.GetValueOrDefault(node) < FewestCasesOfDealer)
            {
                continue;
            }

            double time = EarliestArrival(node, released, fresh);
            if (time <= released.Time)
            {
                continue;
            }

            int seen = 0;
            bool isStranded = false;
            for (int handle = pool.FirstSentBy(node); handle != None && !isStranded; handle = pool.NextSent(handle))
            {
                seen++;
                isStranded = pool[handle].Time < time && IsOnlyCauseOfCase(pool[handle], fresh);
            }

            outbreak.Effort += 1 + (seen / TransmissionsForEachEffort);
            if (isStranded)
            {
                return true;
            }
        }

        return false;
    }

    private bool IsOnlyCauseOfCase(in Transmission sent, List<Transmission> fresh) =>
        model.Evidence.Of(sent.Receiver) is { IsCase: true } known
        && sent.Time <= known.InfectedBy
        && outbreak.IsLive(sent)
        && EarliestArrival(sent.Receiver, sent, fresh) > known.InfectedBy;

    /// <summary>The earliest time at which a node would be reached without one transmission, and with a path.</summary>
    private double EarliestArrival(int node, in Transmission without, List<Transmission> path)
    {
        TransmissionPool pool = outbreak.Pool;
        double time = double.PositiveInfinity;
        for (int handle = pool.FirstReceivedBy(node); handle != None; handle = pool.NextReceived(handle))
        {
            if (pool[handle].Time < time && pool[handle] != without && outbreak.IsLive(pool[handle]))
            {
                time = pool[handle].Time;
            }
        }

        foreach (Transmission transmission in path)
        {
            time = transmission.Receiver == node ? Math.Min(time, transmission.Time) : time;
        }

        return time;
    }
}
