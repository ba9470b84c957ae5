using static Forewarn.TransmissionPool;

namespace Forewarn;

/// <summary>
/// Changes how a case was infected. It follows the case's chain backwards, keeps the first stretch, releases the next,
/// and forces a proposed path in its place. A released recorded contact transmits again with its usual chance.
/// </summary>
/// <remarks>
/// It is a Metropolis–Hastings step. Each of the two paths weighs its rates, times the chance of its being followed in
/// the outbreak that has it, over the chance of its being proposed from the other.
/// Working out the spread is dear, so a proposal must first pass on the merits of the two paths alone. The last
/// test makes up for that one, both ways (Christen and Fox 2005).
/// </remarks>
internal sealed class AncestryMoves(
    OutbreakModel model,
    SampledOutbreak outbreak,
    IntroductionMoves introductions,
    SeededRandom random
)
{
    private const double ChanceOfLettingGo = 0.15;
    private const double KeepAnother = 0.4;
    private const double ReleaseBeyondHiddenNode = 0.6;
    private const double ReleaseBeyondCase = 0.15;
    private const double IntroductionAfterIntroduction = 0.65;
    private const double IntroductionOtherwise = 0.08;

    /// <summary>More than the terms that are known only after the spread can plausibly make up for.</summary>
    private const double CostMargin = 12;

    /// <summary>A smaller outbreak can make up for a poorer path, so the first test asks for less than is due.</summary>
    private const double Leniency = 2;

    /// <summary>Up to this size the spread costs no more than the first test would.</summary>
    private const double UnscreenedForEachCase = 4;

    private readonly PathProposal proposal = new(model, outbreak, random);
    private readonly Dealers dealers = new(model, outbreak);
    private readonly List<Transmission> kept = [];
    private readonly List<Transmission> released = [];
    private readonly List<int> releasedHandles = [];
    private readonly List<Transmission> proposed = [];
    private readonly List<int> visited = [];

    public void Move(NodeEvidence known)
    {
        kept.Clear();
        released.Clear();
        releasedHandles.Clear();
        proposed.Clear();
        bool explains = outbreak.Unexplained.Contains(known.CaseNumber);
        bool letsGo = !explains && outbreak.Unexplained.AreAllowed && random.Chance(ChanceOfLettingGo);
        if (!explains && !(Follow(known, mayKeep: !letsGo) && IsTakenUp(released)))
        {
            return;
        }

        double by = kept.Count > 0 ? kept[^1].Time : known.InfectedBy;
        double chance = 1;
        if (!letsGo)
        {
            bool toIntroduction = random.Chance(ChanceOfKind(toIntroduction: true, released));
            chance = proposal.Draw(kept.Count > 0 ? kept[^1].Sender : known.Node, by, toIntroduction, proposed);
            if (!(chance > 0) || Revisits(known.Node, proposed))
            {
                return;
            }
        }

        double priorGain = introductions.PriorGain(
            EndsInIntroduction(released) ? releasedHandles[^1] : None,
            EndsInIntroduction(proposed) ? proposed[^1] : null
        );
        double passing = ChanceOfPassing(known, by, released, proposed, chance, priorGain);
        if (!random.Chance(passing))
        {
            return;
        }

        double ratio = priorGain * RateOf(proposed) / RateOf(released);
        ratio /= passing * chance * ChanceOfChoosing(known, released, proposed);
        if (ratio > 0 && Apply(known, by, ratio, priorGain))
        {
            outbreak.Keep();
        }
        else
        {
            outbreak.Undo();
        }
    }

    private static bool EndsInIntroduction(List<Transmission> path) => path is [.., { Route: Route.Introduction }];

    /// <summary>The chance of proposing this kind of path in place of another.</summary>
    private static double ChanceOfKind(bool toIntroduction, List<Transmission> replaced)
    {
        double chance = EndsInIntroduction(replaced) ? IntroductionAfterIntroduction : IntroductionOtherwise;
        return toIntroduction ? chance : 1 - chance;
    }

    /// <summary>The chance of choosing to release one path, and to propose one of the other's kind.</summary>
    private double ChanceOfChoosing(NodeEvidence known, List<Transmission> old, List<Transmission> fresh)
    {
        double ofKind = fresh.Count == 0 ? ChanceOfLettingGo : ChanceOfKind(EndsInIntroduction(fresh), old);
        return old.Count == 0 ? ofKind : ofKind * ChanceOfFollowing(known, old);
    }

    /// <summary>The chance that the first test lets a fresh path replace an old one, in the outbreak as it is.</summary>
    private double ChanceOfPassing(
        NodeEvidence known,
        double by,
        List<Transmission> old,
        List<Transmission> fresh,
        double chanceOfFresh,
        double priorGain
    )
    {
        if (!outbreak.Unexplained.AreAllowed && dealers.WouldStrandCase(old, fresh))
        {
            return 0;
        }

        if (outbreak.Infected.Count <= UnscreenedForEachCase * model.Evidence.Cases.Count)
        {
            return 1;
        }

        double chanceOfOld = old.Count == 0 ? 1 : proposal.ChanceOf(old, by);
        double odds = priorGain * Merit(known, fresh, old) / chanceOfFresh / (Merit(known, old, fresh) / chanceOfOld);
        return odds > 0 ? Math.Min(Leniency * odds, 1) : 0;
    }

    /// <summary>What a path weighs against its rival, as far as that is known without the spread.</summary>
    private double Merit(NodeEvidence known, List<Transmission> path, List<Transmission> rival)
    {
        if (path.Count == 0)
        {
            return Math.Exp(-outbreak.Unexplained.CostOf(known.CaseNumber)) / ChanceOfLettingGo;
        }

        double cost = 0;
        foreach (Transmission transmission in path)
        {
            cost += outbreak.Detection.CostOf(transmission.Receiver, transmission.Time);
        }

        return RateOf(path) * Math.Exp(-cost) * ChanceOfReleasing(path) / ChanceOfKind(EndsInIntroduction(path), rival);
    }

    /// <summary>Makes the change, and says whether it is accepted.</summary>
    private bool Apply(NodeEvidence known, double by, double ratio, double priorGain)
    {
        double allowance = Math.Log(ratio) + outbreak.Unexplained.Cost - Math.Log(1 - random.NextDouble());
        for (int i = 0; i < released.Count; i++)
        {
            bool transmitsAnyway =
                released[i].Route == Route.Recorded && random.Chance(model.RateOf(released[i], outbreak.Strengths));
            if (!transmitsAnyway)
            {
                outbreak.Remove(releasedHandles[i]);
            }
        }

        foreach (Transmission transmission in proposed)
        {
            outbreak.Force(transmission);
        }

        if (
            !outbreak.Spread(allowance + (released.Count == 0 ? 0 : CostMargin))
            || outbreak.Unexplained.Contains(known.CaseNumber) != (proposed.Count == 0)
        )
        {
            return false;
        }

        // What is left are chances, which cannot raise the allowance.
        allowance -= outbreak.AddedCost + outbreak.Unexplained.Cost;
        if (allowance < 0)
        {
            return false;
        }

        double chanceBack = released.Count == 0 ? 1 : proposal.ChanceOf(released, by);
        allowance += Math.Log(chanceBack * ChanceOfChoosing(known, proposed, released));
        return allowance >= 0
            && allowance + Math.Log(ChanceOfPassing(known, by, proposed, released, chanceBack, 1 / priorGain)) >= 0;
    }

    /// <summary>Chooses the stretches to keep and to release. It fails when the chain is too short, or loops.</summary>
    private bool Follow(NodeEvidence known, bool mayKeep)
    {
        int node = known.Node;
        double by = known.InfectedBy;
        bool isKeeping = mayKeep;
        while (released.Count < PathProposal.LongestPath && kept.Count < PathProposal.LongestPath)
        {
            int handle = LiveCause(node, by, random.Next(CountLiveCauses(node, by)));
            Transmission cause = outbreak.Pool[handle];
            isKeeping = isKeeping && random.Chance(KeepAnother);
            if (isKeeping)
            {
                kept.Add(cause);
            }
            else
            {
                released.Add(cause);
                releasedHandles.Add(handle);
            }

            if (cause.Route == Route.Introduction || (!isKeeping && !random.Chance(ChanceOfReleasingBeyond(cause))))
            {
                return !isKeeping && !Revisits(known.Node, released);
            }

            node = cause.Sender;
            by = cause.Time;
        }

        return false;
    }

    private double ChanceOfReleasingBeyond(in Transmission cause)
    {
        if (cause.Route == Route.Introduction)
        {
            return 0;
        }

        return model.Evidence.IsCase(cause.Sender) ? ReleaseBeyondCase : ReleaseBeyondHiddenNode;
    }

    /// <summary>The chance that <see cref="Follow"/> takes the kept stretch and then releases this path.</summary>
    private double ChanceOfFollowing(NodeEvidence known, List<Transmission> path)
    {
        double chance = 1;
        double by = known.InfectedBy;
        for (int i = 0; i < kept.Count + path.Count; i++)
        {
            Transmission cause = i < kept.Count ? kept[i] : path[i - kept.Count];
            if (!outbreak.IsLive(cause))
            {
                return 0;
            }

            chance /= CountLiveCauses(cause.Receiver, by);
            by = cause.Time;
        }

        return chance * ChanceOfReleasing(path);
    }

    /// <summary>The chance that the released stretch ends just where this path does.</summary>
    private double ChanceOfReleasing(List<Transmission> path)
    {
        double chance = dealers.ChanceOfTakingUp(path) * (1 - ChanceOfReleasingBeyond(path[^1]));
        for (int i = 0; i < path.Count - 1; i++)
        {
            chance *= ChanceOfReleasingBeyond(path[i]);
        }

        return chance;
    }

    private bool IsTakenUp(List<Transmission> path)
    {
        double chance = dealers.ChanceOfTakingUp(path);
        return chance == 1 || random.Chance(chance);
    }

    private int CountLiveCauses(int node, double by)
    {
        int count = 0;
        for (
            int handle = outbreak.Pool.FirstReceivedBy(node);
            handle != None;
            handle = outbreak.Pool.NextReceived(handle)
        )
        {
            count += IsLiveCause(handle, by) ? 1 : 0;
        }

        outbreak.Effort += 1 + (count / 2);
        return count;
    }

    private int LiveCause(int node, double by, int index)
    {
        int handle = outbreak.Pool.FirstReceivedBy(node);
        while (!IsLiveCause(handle, by) || index-- > 0)
        {
            handle = outbreak.Pool.NextReceived(handle);
        }

        return handle;
    }

    private bool IsLiveCause(int handle, double by) =>
        outbreak.Pool[handle].Time <= by && outbreak.IsLive(outbreak.Pool[handle]);

    private double RateOf(List<Transmission> path)
    {
        double rate = 1;
        foreach (Transmission transmission in path)
        {
            rate *= model.RateOf(transmission, outbreak.Strengths);
        }

        return rate;
    }

    /// <summary>Whether the kept stretch and a path pass through some node twice.</summary>
    private bool Revisits(int caseNode, List<Transmission> path)
    {
        visited.Clear();
        visited.Add(caseNode);
        for (int i = 0; i < kept.Count + path.Count; i++)
        {
            int sender = i < kept.Count ? kept[i].Sender : path[i - kept.Count].Sender;
            if (visited.Contains(sender))
            {
                return true;
            }

            visited.Add(sender);
        }

        return false;
    }
}
