using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>
/// Proposes how one node was infected: by a node of the ancestry, by another node whose own cause is still to be found,
/// or from outside. It knows the density of every proposal, so its weights need only be roughly right. Without
/// trails it is for no walk, and proposes the ancestry alone.
/// </summary>
internal sealed class CauseProposal(OutbreakModel model, Ancestry ancestry, TypicalRates typical, Trails? trails)
{
    /// <summary>Stands for the sender of an option that is a whole route.</summary>
    private const int Anyone = -2;

    /// <summary>The share of the proposals that goes by the weights. The rest is spread by <see cref="Floors"/>.</summary>
    private const double ShareByWeight = 0.65;

    /// <summary>Of all the proposals, where a trail is open.</summary>
    private const double ShareOfTrails = 0.6;

    private static readonly double[] Floors = [0.1, 0.2, 0.05];

    private readonly InfectionSteps steps = new(model, typical);
    private readonly List<Option> options = [];
    private readonly List<double> chances = [];
    private readonly double[] contactsBefore = new double[model.End + 1];
    private readonly double[] byStep = new double[model.End];
    private float[] nearWeights = [];
    private double nearTotal;
    private Rates rates = null!;
    private int node;

    private enum Origin
    {
        Ancestry,
        Further,
        Outside,
    }

    /// <summary>A measure of all that it has done.</summary>
    public long Work { get; private set; }

    /// <summary>It holds until the ancestry changes.</summary>
    public void Prepare(int receiver, ReadOnlySpan<Transmission> children, Rates present, bool hasSource)
    {
        node = receiver;
        rates = present;
        steps.Weigh(node, children, rates.Course);
        options.Clear();
        chances.Clear();
        Work += 10 + (steps.Worked / 2);
        if (steps.Total == 0)
        {
            return;
        }

        AddRecorded();
        AddUnrecorded();
        AddLocal();
        double unknown = typical.Unknown * model.Outside.UnknownRate(node) * steps.Total;
        Add(Origin.Outside, new Transmission(Transmission.Outside, node, 0, Route.Unknown), unknown);
        var source = new Transmission(Transmission.Outside, node, 0, Route.Source);
        Add(Origin.Outside, source, hasSource ? 0 : model.Outside.SourceRate(0) * WeighSteps(source));
        Normalise(hasSource);
        AddTrails(hasSource);
        Work += options.Count / 4;
    }

    /// <summary>Null when what it drew cannot be.</summary>
    public Transmission? Draw(SeededRandom random)
    {
        if (options.Count == 0)
        {
            return null;
        }

        var (origin, cause) = options[random.NextAmong<double>(CollectionsMarshal.AsSpan(chances), 1)];
        cause = cause.Sender == Anyone ? DrawAnyone(origin, cause.Route, random) : cause;
        if (cause.Sender == node || OriginOf(cause) != origin)
        {
            return null;
        }

        if (cause.Route != Route.Recorded)
        {
            double total = WeighSteps(cause);
            if (total == 0)
            {
                return null;
            }

            cause = cause.During(random.NextAmong<double>(byStep.AsSpan(0, steps.Weights.Length), total), random);
        }

        return cause.Time < steps.Deadline && model.Evidence[node].IsOpen(cause.Time) ? cause : null;
    }

    /// <summary>The chance of drawing this sender, route and step.</summary>
    public double ChanceOf(in Transmission cause)
    {
        Origin origin = OriginOf(cause);
        double chance = 0;
        for (int i = 0; i < options.Count; i++)
        {
            Transmission option = options[i].Cause;
            if (options[i].Origin == origin && option.Route == cause.Route)
            {
                bool isSame = option.Sender == cause.Sender && option.Channel == cause.Channel;
                chance += chances[i] * (option.Sender == Anyone ? ShareInRoute(origin, cause) : (isSame ? 1 : 0));
            }
        }

        if (cause.Route == Route.Recorded || chance == 0)
        {
            return chance;
        }

        double total = WeighSteps(cause);
        return total > 0 && cause.Step < steps.Weights.Length ? chance * byStep[cause.Step] / total : 0;
    }

    private Origin OriginOf(in Transmission cause) =>
        cause.Sender == Transmission.Outside ? Origin.Outside
        : ancestry.Contains(cause.Sender) ? Origin.Ancestry
        : Origin.Further;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Origin origin, in Transmission cause, double weight)
    {
        if (weight > 0 && (origin == Origin.Ancestry || trails is not null))
        {
            options.Add(new Option(origin, cause));
            chances.Add(weight);
        }
    }

    private void AddRecorded()
    {
        // A contact is the cause only if the earlier ones failed.
        double escaped = 1;
        foreach (ref readonly Contact contact in model.Recorded.ReceivedBy(node))
        {
            if (contact.Position >= steps.Deadline)
            {
                break;
            }

            Origin origin = ancestry.Contains(contact.Sender) ? Origin.Ancestry : Origin.Further;
            double chance =
                origin == Origin.Further
                    ? rates.ChanceOf(contact.Weight)
                    : rates.ChanceOf(contact, ancestry.SpellOf(contact.Sender));
            Add(origin, contact.AsTransmission, escaped * chance * steps.Weights[contact.Step]);
            escaped = origin == Origin.Further ? escaped : Math.Max(0.01, escaped * (1 - chance));
        }
    }

    private void AddUnrecorded()
    {
        int end = steps.Weights.Length;
        if (model.Unrecorded is not UnrecordedRoute unrecorded || unrecorded.FirstStep >= end)
        {
            return;
        }

        for (int step = unrecorded.FirstStep; step < end; step++)
        {
            contactsBefore[step + 1] = contactsBefore[step] + (rates.ContactDrift[step] * steps.Weights[step]);
        }

        double StepsOf(in Spell spell) =>
            contactsBefore[Math.Clamp(spell.MovesEnd, 0, end)] - contactsBefore[Math.Min(spell.Step + 1, end)];

        ReadOnlySpan<int> senders = unrecorded.Links.SendersTo(node);
        for (int i = 0; i < senders.Length; i++)
        {
            if (ancestry.Contains(senders[i]))
            {
                int link = unrecorded.Links.ByReceiver[node][i];
                double weight = rates.LinkMultiple * unrecorded.RateOn(link) * StepsOf(ancestry.SpellOf(senders[i]));
                Add(Origin.Ancestry, new Transmission(senders[i], node, 0, Route.KnownLink, link), weight);
            }
        }

        for (int place = 0; place < ancestry.Count; place++)
        {
            if (StepsOf(ancestry.SpellAt(place)) is > 0 and double inSpell)
            {
                int sender = ancestry.Nodes[place];
                double weight = rates.NewLinkMultiple * unrecorded.NewLinkRate(sender, node) * inSpell;
                Add(Origin.Ancestry, new Transmission(sender, node, 0, Route.NewLink), weight);
            }
        }

        foreach (Route route in (ReadOnlySpan<Route>)[Route.KnownLink, Route.NewLink])
        {
            double weight = rates.MultipleOf(route) * unrecorded.ReceivedBy(node, route) * contactsBefore[end];
            Add(Origin.Further, new Transmission(Anyone, node, 0, route), weight);
        }

        Work += (senders.Length / 32) + (ancestry.Count / 8);
    }

    private void AddLocal()
    {
        if (model.Local is not LocalRoute local || !local.Reaches(node))
        {
            return;
        }

        var (from, end) = steps.Likely();
        nearTotal = ancestry.WeighNear(local.Geography.PointOf(node), from, end, rates.Kernel.ReachKm, ref nearWeights);
        double strength = rates.Drift[from] * local.Traits.Weigh(node, rates.Catching) * steps.Total;
        var cause = new Transmission(Anyone, node, 0, Route.Local);
        Add(Origin.Ancestry, cause, strength * nearTotal / (end - from + 1));
        Add(Origin.Further, cause, strength * model.Priors.LocalOnward(rates.Scores[(int)Parameter.LocalRate]));
        Work += ancestry.Count / 40;
    }

    /// <summary>Turns the weights into chances. No origin is left with so few that its states would be hard to leave.</summary>
    private void Normalise(bool hasSource)
    {
        Span<double> weights = CollectionsMarshal.AsSpan(chances);
        Span<double> totals = stackalloc double[Floors.Length];
        for (int i = 0; i < weights.Length; i++)
        {
            totals[(int)options[i].Origin] += weights[i];
        }

        // A further node is about this likely to be infected.
        double prevalence = 0.5 * (hasSource ? ancestry.Count : 1) / model.KnownNodes.Length;
        Span<double> shares = [totals[0], totals[1] * prevalence, totals[2]];
        double all = shares[0] + shares[1] + shares[2];
        for (int origin = 0; origin < shares.Length; origin++)
        {
            shares[origin] = totals[origin] > 0 ? Floors[origin] + (ShareByWeight * shares[origin] / all) : 0;
        }

        all = shares[0] + shares[1] + shares[2];
        for (int i = 0; i < weights.Length; i++)
        {
            int origin = (int)options[i].Origin;
            weights[i] = weights[i] / totals[origin] * shares[origin] / all;
        }
    }

    private void AddTrails(bool hasSource)
    {
        int blind = options.Count;
        double total = 0;
        foreach (var (cause, count) in trails is null ? [] : trails.To(node))
        {
            double weight = count * Suitability(cause, hasSource);
            Add(OriginOf(cause), cause, weight);
            total += weight;
        }

        for (int i = 0; i < chances.Count && total > 0; i++)
        {
            chances[i] *= i < blind ? 1 - ShareOfTrails : ShareOfTrails / total;
        }
    }

    private double Suitability(in Transmission trail, bool hasSource) =>
        trail.Route switch
        {
            Route.Recorded when trail.Time >= steps.Deadline => 0,
            Route.Recorded when ancestry.Contains(trail.Sender) => steps.Weights[trail.Step]
                * rates.Course.ShareOf(trail, ancestry.SpellOf(trail.Sender)),
            Route.Recorded => steps.Weights[trail.Step],
            Route.Source => hasSource ? 0 : 1,
            Route.Unknown => 1,
            _ => model.Unrecorded!.FirstStep < steps.Deadline ? 1 : 0,
        };

    private Transmission DrawAnyone(Origin origin, Route route, SeededRandom random)
    {
        if (route != Route.Local)
        {
            return model.Unrecorded!.DrawTo(node, route, random);
        }

        int sender =
            origin == Origin.Ancestry
                ? ancestry.Nodes[random.NextAmong<float>(nearWeights.AsSpan(0, ancestry.Count), nearTotal)]
                : model.Local!.Draw(node, rates.Senders, random).Node;
        return model.Local!.Between(sender, node);
    }

    /// <summary>The chance of this sender among those of an option that is a whole route.</summary>
    private double ShareInRoute(Origin origin, in Transmission cause)
    {
        if (origin == Origin.Ancestry)
        {
            return nearWeights[ancestry.PlaceOf(cause.Sender)] / nearTotal;
        }

        if (cause.Route == Route.Local)
        {
            return rates.ChanceOfDrawing(cause.Sender, around: node);
        }

        UnrecordedRoute unrecorded = model.Unrecorded!;
        double rate =
            cause.Route == Route.KnownLink
                ? unrecorded.RateOn(cause.Channel)
                : unrecorded.NewLinkRate(cause.Sender, node);
        return rate / unrecorded.ReceivedBy(node, cause.Route);
    }

    /// <summary>Fills in how well each step suits a cause that is not on record, and returns the total.</summary>
    private double WeighSteps(in Transmission cause)
    {
        ReadOnlySpan<double> weights = steps.Weights;
        Origin origin = OriginOf(cause);
        Spell spell = origin == Origin.Ancestry ? ancestry.SpellOf(cause.Sender) : default;
        var (from, end) = origin switch
        {
            Origin.Ancestry => (spell.Step + 1, Course.EndOf(cause.Route, spell)),
            Origin.Further => (0, weights.Length),
            _ => (0, cause.Route == Route.Source ? model.Clock.FirstCase + 1 : weights.Length),
        };
        double[] strengths = rates.StrengthsOf(cause.Route);
        double total = 0;
        byStep.AsSpan(0, weights.Length).Clear();
        for (int step = from; step < Math.Min(end, weights.Length); step++)
        {
            double strength = origin == Origin.Outside ? 1 : strengths[step];
            double share = origin == Origin.Ancestry ? rates.Course.ShareOf(cause.Route, spell, step) : 1;
            byStep[step] = weights[step] * strength * share;
            total += byStep[step];
        }

        return total;
    }

    private readonly record struct Option(Origin Origin, Transmission Cause);
}
