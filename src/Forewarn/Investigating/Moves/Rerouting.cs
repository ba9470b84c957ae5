using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>
/// Gives some nodes of the ancestry new causes. Their causes are cut, with the hidden nodes that led only to them. Then
/// each walks back in time until it meets the ancestry or the outside. This one change covers a new infector or date, a
/// new path of hidden ancestors, the swap of a case with its infector, and a new source.
/// </summary>
internal sealed class Rerouting(OutbreakState state, Ancestry ancestry, TypicalRates typical, Trails trails)
{
    private const int LongestWalk = 24;

    /// <summary>How often a suspect that nobody depends on is proposed to be a false alarm.</summary>
    private const double ChanceOfSparing = 0.15;

    /// <summary>A path this much worse than the present one, in logarithms, must pass a test before it is played out.</summary>
    private const double ShortfallAlwaysTried = 2;

    private readonly OutbreakModel model = state.Model;
    private readonly CauseProposal first = new(state.Model, ancestry, typical, trails);
    private readonly CauseProposal later = new(state.Model, ancestry, typical, trails);
    private readonly List<int> targets = [];
    private readonly List<Transmission> cut = [];
    private readonly List<Transmission> walked = [];
    private readonly List<Transmission> replayed = [];
    private readonly List<Transmission> children = [];
    private bool keepsSource;

    public long Work => first.Work + later.Work;

    /// <summary>Tries once.</summary>
    /// <param name="nodes">In the order of their walks.</param>
    /// <param name="reverses">Whether the way back would take them in the opposite order, which suits swaps.</param>
    /// <param name="picked">A hidden node among them that was picked at random from the ancestry.</param>
    public bool Try(ReadOnlySpan<int> nodes, bool reverses = false, int? picked = null)
    {
        int sizeBefore = ancestry.Count;
        Cut(nodes, hasSource: true);
        if (picked is int hidden && ListChildren(hidden) == 0)
        {
            // It might then lead to no case.
            Enter(cut);
            return false;
        }

        Weight? proposed = Walk(walked, replays: false, isFirstPrepared: false);
        double picking = picked is not null ? Math.Log((double)sizeBefore / ancestry.Count) : 0;
        Withdraw(walked);
        if (reverses)
        {
            targets.Reverse();
        }

        bool isAccepted = false;
        if (proposed is Weight next && Walk(replayed, replays: true, isFirstPrepared: !reverses) is Weight present)
        {
            double logRatio = next.LogRatio - present.LogRatio + picking;
            double rough = logRatio + typical.LogOf(next.Tally) - typical.LogOf(present.Tally);

            // Delayed acceptance (Christen and Fox 2005): what the first test charges, the second gives back.
            double charged = Math.CopySign(Math.Max(0, Math.Abs(rough) - ShortfallAlwaysTried), rough);
            isAccepted = -state.Random.NextExponential() < charged && Apply(logRatio - charged);
        }

        Withdraw(replayed);
        replayed.Clear();
        Enter(isAccepted ? walked : cut);
        return isAccepted;
    }

    /// <summary>Gives a case a first cause: one of a few walks, by their weights. False when none could be found.</summary>
    public bool Start(int node, int tries)
    {
        Cut([node], hasSource: ancestry.Count > 0);
        Transmission[] best = [];
        double bestKey = double.NegativeInfinity;
        for (int attempt = 0; attempt < tries; attempt++)
        {
            Weight? weight = Walk(walked, replays: false, isFirstPrepared: attempt > 0);
            Withdraw(walked);

            // The largest of these keys is a draw in proportion to the weights.
            double? key =
                weight?.LogRatio + typical.LogOf(weight?.Tally ?? default) - Math.Log(state.Random.NextExponential());
            if (key > bestKey && walked.Count > 0)
            {
                bestKey = key.Value;
                best = [.. walked];
            }
        }

        Array.ForEach(best, cause => state.Pin(cause));
        Enter([.. best]);
        state.Keep();
        return best.Length > 0;
    }

    private void Cut(ReadOnlySpan<int> nodes, bool hasSource)
    {
        targets.Clear();
        targets.AddRange(nodes);
        cut.Clear();
        keepsSource = hasSource;
        foreach (int target in nodes)
        {
            for (int node = target; node != Transmission.Outside && ancestry.Contains(node); node = cut[^1].Sender)
            {
                if (node != target && (model.Evidence[node].IsReported || ListChildren(node) > 0))
                {
                    break;
                }

                ancestry.Remove(node);
                cut.Add(state.InfectionOf(node));
                keepsSource &= cut[^1].Route != Route.Source;
            }
        }
    }

    /// <summary>Lists a node's pinned transmissions that were not cut, and counts them.</summary>
    private int ListChildren(int node)
    {
        children.Clear();
        foreach (int number in state.Pool.SentBy(node, pinned: true))
        {
            if (PlaceIn(cut, state.Pool[number].Receiver) < 0)
            {
                children.Add(state.Pool[number]);
            }
        }

        return children.Count;
    }

    /// <summary>
    /// Draws causes for all the targets, or follows those that were cut, and weighs them. Each finished walk enters
    /// the ancestry. Null when the walks lead nowhere.
    /// </summary>
    private Weight? Walk(List<Transmission> causes, bool replays, bool isFirstPrepared)
    {
        causes.Clear();
        bool hasSource = keepsSource;
        double logProposal = 0;
        for (int turn = 0; turn < targets.Count; turn++)
        {
            int start = causes.Count;
            int node = targets[turn];
            for (; node != Transmission.Outside && !ancestry.Contains(node); node = causes[^1].Sender)
            {
                bool isOnward = causes.Count > start;
                if (isOnward && !CanPass(node, turn, causes, start))
                {
                    return null;
                }

                ListChildren(node);
                if (isOnward)
                {
                    children.Add(causes[^1]);
                }

                CauseProposal proposal = turn == 0 && !isOnward ? first : later;
                if (proposal == later || !isFirstPrepared)
                {
                    proposal.Prepare(node, CollectionsMarshal.AsSpan(children), state.Rates, hasSource);
                }

                if (children.Count == 0 && model.Evidence[node].Standing == Standing.Suspect)
                {
                    bool isSpared = replays ? PlaceIn(cut, node) < 0 : state.Random.Chance(ChanceOfSparing);
                    logProposal += Math.Log(isSpared ? ChanceOfSparing : 1 - ChanceOfSparing);
                    if (isSpared)
                    {
                        break;
                    }
                }

                if ((replays ? cut[PlaceIn(cut, node)] : proposal.Draw(state.Random)) is not Transmission cause)
                {
                    return null;
                }

                logProposal += Math.Log(proposal.ChanceOf(cause));
                hasSource |= cause.Route == Route.Source;
                causes.Add(cause);
            }

            Enter(causes[start..]);
        }

        return hasSource && double.IsFinite(logProposal) ? Weigh(causes, logProposal) : null;
    }

    /// <summary>A walk may pass a hidden node, or a target whose turn is still to come, but none twice.</summary>
    private bool CanPass(int node, int turn, List<Transmission> causes, int start) =>
        causes.Count - start < LongestWalk
        && PlaceIn(causes, node) < 0
        && (!model.Evidence[node].IsReported || targets.IndexOf(node) > turn);

    private Weight? Weigh(List<Transmission> causes, double logProposal)
    {
        double logRates = 0;
        Tally tally = default;
        foreach (Transmission cause in causes)
        {
            Spell ofSender = cause.Sender == Transmission.Outside ? default : ancestry.SpellOf(cause.Sender);
            logRates += Math.Log(state.Rates.Of(cause, ofSender));
            ListChildren(cause.Receiver);
            foreach (Transmission child in children)
            {
                logRates += Math.Log(state.Rates.Course.ShareOf(child, ancestry.SpellOf(cause.Receiver)));
            }

            Tally own = model.TallyOf(state.Rates.Course, cause.Receiver, cause.Step);
            tally = tally.Plus(own with { Unknown = cause.Route == Route.Unknown ? 1 : 0 });
        }

        return double.IsFinite(logRates) ? new Weight(logRates - logProposal, tally) : null;
    }

    /// <summary>A target keeps what it can of its free transmissions. Those of the nodes on its path are drawn anew.</summary>
    private bool Apply(double logRatio)
    {
        bool Stays(int node) => targets.Contains(node) && PlaceIn(cut, node) >= 0 && PlaceIn(walked, node) >= 0;

        foreach (Transmission cause in cut)
        {
            state.Unpin(cause.Receiver);
        }

        foreach (Transmission cause in cut.Concat(walked))
        {
            if (!Stays(cause.Receiver) && state.CauseOf(cause.Receiver) != 0)
            {
                state.Cure(cause.Receiver);
            }
        }

        foreach (Transmission cause in walked)
        {
            int node = cause.Receiver;
            Spell? earlier = Stays(node) ? state.SpellOf(node) : null;
            state.Pin(cause);
            if (earlier is Spell spell)
            {
                state.Recouple(node, spell, state.Rates);
            }
            else
            {
                state.Spread(node);
            }
        }

        return state.Judge(logRatio);
    }

    private void Enter(List<Transmission> causes)
    {
        foreach (Transmission cause in causes)
        {
            ancestry.Add(cause.Receiver, cause.Time, state.Rates);
        }
    }

    private void Withdraw(List<Transmission> causes)
    {
        foreach (Transmission cause in causes)
        {
            ancestry.Remove(cause.Receiver);
        }
    }

    private static int PlaceIn(List<Transmission> causes, int receiver)
    {
        int place = causes.Count - 1;
        while (place >= 0 && causes[place].Receiver != receiver)
        {
            place--;
        }

        return place;
    }

    /// <param name="LogRatio">Of the rates of the pinned transmissions to the chance of proposing them.</param>
    /// <param name="Tally">Of the nodes on the walks.</param>
    private readonly record struct Weight(double LogRatio, Tally Tally);
}
