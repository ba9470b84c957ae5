using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>What growing or replaying an outbreak says of it.</summary>
/// <param name="Weight">How much likelier it is, given the evidence, than its being grown; up to a constant.</param>
/// <param name="Size">The nodes that it infects.</param>
/// <param name="Bulk">Its size, which counts for more when its source is proposed more often than is due.</param>
internal readonly record struct Weighing(double Weight, int Size, double Bulk);

/// <summary>
/// Grows outbreaks forwards from the prior, and weighs them. When one has stopped, the gate that is most exposed may get
/// one more transmission from it and is released, and so on for the others.
/// </summary>
internal sealed class OutbreakGrower
{
    /// <summary>It is not 1, since a case may have been infected only through another that is still held.</summary>
    private const double ChanceOfForcingCase = 0.95;

    /// <summary>It is lower, since a case may have been infected without its suppliers.</summary>
    private const double MostChanceOfForcingSuppliers = 0.7;

    /// <summary>Suppliers are forced up to so many times as often as chance would infect them.</summary>
    private const double FavourOfSuppliers = 50;

    /// <summary>A case that is exposed more than this needs no help from the suppliers that are still held.</summary>
    private const double AmpleExposure = 0.3;

    /// <summary>Most outbreaks end at once, and would cost less than their own strengths.</summary>
    private const int OutbreaksForEachStrengths = 8;

    /// <summary>An outbreak that exposes a case less than this goes on only by chance.</summary>
    private const double LeastExposure = 2e-4;

    private const double UsualShareOfHighestLocalRate = 0.07;

    /// <summary>How far a favoured source makes an outbreak count as bulkier.</summary>
    private const double PowerOfFavour = 0.25;

    private readonly OutbreakModel model;
    private readonly GateExposure[] exposures;
    private readonly IntroductionProposal proposal;
    private readonly GrowingOutbreak outbreak;
    private readonly CaseListChance caseList;
    private readonly Transmitter byChance;
    private readonly int seed;
    private readonly List<Transmission> introductions = [];

    // By gate, its exposure. Releasing one often infects nobody, and the others' then stand.
    private readonly double[] totals;
    private long effortOfTotals = -1;

    private Strengths strengths;
    private long strengthsNumber = -1;
    private SeededRandom random;

    public OutbreakGrower(OutbreakModel model, GateExposure[] exposures, IntroductionProposal proposal, int seed)
    {
        this.model = model;
        this.exposures = exposures;
        this.proposal = proposal;
        this.seed = seed;
        outbreak = new GrowingOutbreak(model, Array.ConvertAll(exposures, exposure => exposure.Gate));
        totals = new double[exposures.Length];
        caseList = new CaseListChance(model);
        strengths = model.Prior.Start;
        random = new SeededRandom(seed, "grown");
        byChance = (node, from, end, made) => model.DrawPast(node, from, end, strengths, random, made);
    }

    public long Effort => outbreak.Effort;

    /// <summary>The outbreak depends only on the seed and its number. One that grows too bulky weighs 0.</summary>
    public Weighing Grow(long number, double mostBulk)
    {
        if (strengthsNumber != number / OutbreaksForEachStrengths)
        {
            strengthsNumber = number / OutbreaksForEachStrengths;
            strengths = model.Prior.Draw(new SeededRandom(seed, "strengths", strengthsNumber), model.Local is not null);
        }
        random = new SeededRandom(seed, "grown", number);
        proposal.Draw(random, introductions);
        return Weigh(byChance, forces: true, mostBulk);
    }

    /// <summary>What a chain's outbreak would weigh, had it been grown. It must explain every case.</summary>
    public Weighing Weigh(SampledOutbreak sampled)
    {
        strengths = sampled.Strengths;
        strengthsNumber = -1;
        introductions.Clear();
        sampled.Pool.AddSent(-1, 0, double.PositiveInfinity, introductions);
        return Weigh(sampled.Pool.AddSent, forces: false, double.PositiveInfinity);
    }

    /// <summary>The outbreak that was last grown.</summary>
    public OutbreakDraw Draw(RandomDraws draws) =>
        new Lineage(model, outbreak.CauseOf).Draw([.. outbreak.Infections], introductions, strengths, draws);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Weighing Weigh(Transmitter transmit, bool forces, double mostBulk)
    {
        double weight = model.Introductions.WeightOf(introductions) / proposal.ChanceOf(introductions);
        double bulkOfNode = Math.Pow(Math.Min(1, weight), -PowerOfFavour);
        double chanceOfStarting = ChanceOfStarting();
        if (forces && !random.Chance(chanceOfStarting))
        {
            return default;
        }
        weight /= chanceOfStarting;
        outbreak.Start(introductions);
        while (weight > 0 && outbreak.Spread(transmit, mostBulk / bulkOfNode))
        {
            if (outbreak.Held.Count == 0)
            {
                int size = outbreak.Infections.Count;
                return ExplainsAll()
                    ? new Weighing(weight * caseList.Of(outbreak.Infections), size, size * bulkOfNode)
                    : default;
            }
            weight *= ReleaseMostExposed(forces);
        }
        return default;
    }

    /// <summary>Local spread that runs away would take nearly all the effort, and seldom explains a few cases.</summary>
    private double ChanceOfStarting()
    {
        double shareOfHighest = strengths.LocalRate / model.Prior.HighestLocalRate(strengths.Reach);
        double multiple = shareOfHighest / UsualShareOfHighestLocalRate;
        return 1 / (1 + (multiple * multiple));
    }

    private bool ExplainsAll()
    {
        foreach (NodeEvidence known in model.Evidence.Cases)
        {
            if (!outbreak.IsInfectedBy(known.Node, known.InfectedBy))
            {
                return false;
            }
        }
        return true;
    }

    /// <summary>Gives the prior chance of the gate's transmissions, over their chance with the forced one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ReleaseMostExposed(bool forces)
    {
        Gate gate = MostExposed();
        double total = totals[gate.Number];
        if (total == 0)
        {
            outbreak.Release(gate);
            return gate.IsCase ? 0 : 1;
        }

        // Most outbreaks die out far from the cases, and few of those are worth finishing.
        double chanceOfGoingOn = gate.IsCase ? Math.Min(1, total / LeastExposure) : 1;
        if (forces && gate.IsCase && !random.Chance(chanceOfGoingOn))
        {
            return 0;
        }

        double chance = ChanceOfForcing(gate);
        List<Transmission> heldBack = outbreak.HeldBack[gate.Number];
        if (forces && random.Chance(chance))
        {
            Transmission forced = exposures[gate.Number].Draw(outbreak, strengths, total, random);
            if (forced.Route != Route.Recorded || !heldBack.Contains(forced))
            {
                heldBack.Add(forced);
            }
        }

        // Any of them could have been the forced one, in proportion to its worth.
        double worth = 0;
        foreach (Transmission held in heldBack)
        {
            worth += gate.WorthOf(held);
        }

        outbreak.Release(gate);
        return 1 / chanceOfGoingOn / (1 - chance + (chance * worth / total));
    }

    private double ChanceOfForcing(Gate gate)
    {
        if (gate.IsCase)
        {
            return outbreak.Held.Count == 1 ? 1 : ChanceOfForcingCase;
        }

        return Math.Min(MostChanceOfForcingSuppliers, FavourOfSuppliers * totals[gate.Number] / gate.MostWorth);
    }

    /// <summary>Suppliers go first, unless a case is likely to be infected without them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Gate MostExposed()
    {
        if (outbreak.Effort != effortOfTotals)
        {
            effortOfTotals = outbreak.Effort;
            foreach (Gate gate in outbreak.Held)
            {
                totals[gate.Number] = exposures[gate.Number].Total(outbreak.Infections, strengths);
            }
        }

        Gate? suppliers = null;
        Gate? known = null;
        foreach (Gate gate in outbreak.Held)
        {
            if (gate.IsCase)
            {
                known = MoreExposed(known, gate);
            }
            else
            {
                suppliers = MoreExposed(suppliers, gate);
            }
        }

        bool isAmple = known is not null && totals[known.Number] > AmpleExposure;
        return suppliers is null || isAmple ? known! : suppliers;
    }

    private Gate MoreExposed(Gate? one, Gate other) =>
        one is not null && totals[one.Number] >= totals[other.Number] ? one : other;
}
