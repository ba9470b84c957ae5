using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>The one story told of a node. Its route, reason, chain and dates are all read from it.</summary>
/// <param name="Chain">From the outside, or from a node that may be infected, to the node.</param>
/// <param name="Onward">When it mostly matters as an ancestor, the steps from it to a case. Otherwise empty.</param>
internal sealed record Explanation(Infection[] Chain, Infection[] Onward)
{
    /// <summary>For the source, it is the route that ties it to the cases.</summary>
    public Route Route =>
        Chain[^1].Sender == Transmission.Outside && Onward.Length > 0 ? Onward[0].Route : Chain[^1].Route;
}

/// <summary>
/// Chooses each node's explanation: among the draws in which it has its commonest role and route, the one whose chain
/// is made of the commonest steps. A node that few draws reach is explained by its strongest exposure.
/// </summary>
internal sealed class Explanations
{
    private const int MostDraws = 1000;
    private const int MostInfections = 600_000;
    private const int FewestDraws = 4;

    /// <summary>Of two chains that are about as common, the one with the more typical dates is told.</summary>
    private const double CostOfEachStepOff = 0.05;

    private const int Kinds = 8;

    private readonly OutbreakModel model;
    private readonly Pressure pressure;
    private readonly Draw[] draws;
    private readonly Dictionary<int, int>?[] placesByDraw;
    private readonly Dictionary<int, Counts> counts = [];
    private readonly Dictionary<(int Node, int Sender, Route Route), int> steps = [];

    public Explanations(Posterior posterior, Pressure pressure)
    {
        model = posterior.Model;
        this.pressure = pressure;
        double size = posterior.Draws.Average(draw => draw.Infections.Length);
        draws = posterior.Thinned(Math.Clamp((int)(MostInfections / size), 50, MostDraws));
        placesByDraw = new Dictionary<int, int>?[draws.Length];
        foreach (Infection infection in draws.SelectMany(draw => draw.Infections))
        {
            ref Counts? ofNode = ref CollectionsMarshal.GetValueRefOrAddDefault(counts, infection.Node, out _);
            (ofNode ??= new Counts()).Add(infection);
            CollectionsMarshal.GetValueRefOrAddDefault(
                steps,
                (infection.Node, infection.Sender, infection.Route),
                out _
            )++;
        }

        var places = new int[model.NodeCount];
        for (int draw = 0; draw < draws.Length; draw++)
        {
            Choose(draw, places);
        }
    }

    /// <summary>Threads may ask at once.</summary>
    public Explanation Of(int node)
    {
        if (counts.GetValueOrDefault(node) is { IsTelling: true } told)
        {
            Infection[] onward = told.IsAncestor && !model.Evidence[node].IsReported ? OnwardFrom(node, told.Draw) : [];
            return new Explanation(ChainTo(node, told.Draw), onward);
        }

        Infection last = pressure.StrongestOn(node);
        Infection[] before = counts.GetValueOrDefault(last.Sender) is Counts sender
            ? ChainTo(last.Sender, sender.Draw)
            : [];
        if (last.Route != Route.Recorded)
        {
            last = last with { Step = (short)LikelyStep(last, before) };
        }

        bool follows = before.Length > 0 && before[^1].Step <= last.Step && !before.Any(step => step.Node == node);
        return new Explanation(follows ? [.. before, last] : [last], []);
    }

    /// <summary>The latest step up to today on which the sender could still infect, or else the first after it.</summary>
    private int LikelyStep(in Infection last, Infection[] before)
    {
        int today = model.Clock.Today;
        if (before.Length == 0)
        {
            return today;
        }

        int end = Course.EndOf(last.Route, model.Evidence[last.Sender].SpellFrom(before[^1].Step));
        int first = Math.Max(before[^1].Step + 1, last.Route == Route.Local ? 0 : model.Unrecorded!.FirstStep);
        return Math.Max(first, Math.Min(today, end - 1));
    }

    private void Choose(int draw, int[] places)
    {
        Infection[] infections = draws[draw].Infections;
        var scores = new double?[infections.Length];
        for (int place = 0; place < infections.Length; place++)
        {
            places[infections[place].Node] = place;
        }

        double ScoreOf(int place)
        {
            if (scores[place] is not double score)
            {
                Infection step = infections[place];
                Counts ofNode = counts[step.Node];
                score = Math.Log((double)steps[(step.Node, step.Sender, step.Route)] / ofNode.Total);
                score -= CostOfEachStepOff * Math.Abs(step.Step - ofNode.MeanStep);
                score += step.Sender == Transmission.Outside ? 0 : ScoreOf(places[step.Sender]);
                scores[place] = score;
            }

            return score;
        }

        for (int place = 0; place < infections.Length; place++)
        {
            counts[infections[place].Node].Consider(infections[place], draw, ScoreOf(place));
        }
    }

    private Infection[] ChainTo(int node, int draw)
    {
        Infection[] infections = draws[draw].Infections;
        Dictionary<int, int> places = placesByDraw[draw] ??= infections
            .Index()
            .ToDictionary(each => each.Item.Node, each => each.Index);
        List<Infection> chain = [];
        for (; node != Transmission.Outside; node = chain[^1].Sender)
        {
            chain.Add(infections[places[node]]);
        }

        chain.Reverse();
        return [.. chain];
    }

    private Infection[] OnwardFrom(int node, int draw)
    {
        List<Infection> onward = [];
        for (; !model.Evidence[node].IsReported; node = onward[^1].Node)
        {
            int sender = node;
            onward.Add(
                draws[draw]
                    .Infections.Where(step => step.IsAncestor && step.Sender == sender)
                    .MaxBy(step => steps[(step.Node, sender, step.Route)])
            );
        }

        return [.. onward];
    }

    /// <summary>One node's infections in the draws, by role and route, and the best of them so far.</summary>
    private sealed class Counts
    {
        private readonly int[] byKind = new int[Kinds];
        private double sumOfSteps;
        private int asAncestor;
        private int? mostOfRole;
        private double bestScore = double.NegativeInfinity;

        public int Total { get; private set; }

        public int Draw { get; private set; }

        public double MeanStep => sumOfSteps / Total;

        public bool IsAncestor => 2 * asAncestor > Total;

        public bool IsTelling => Total >= FewestDraws || IsAncestor;

        public void Add(in Infection infection)
        {
            byKind[KindOf(infection)]++;
            sumOfSteps += infection.Step;
            asAncestor += infection.IsAncestor ? 1 : 0;
            Total++;
        }

        public void Consider(in Infection infection, int draw, double score)
        {
            if (score > bestScore && infection.IsAncestor == IsAncestor && byKind[KindOf(infection)] == MostOfRole())
            {
                bestScore = score;
                Draw = draw;
            }
        }

        private int MostOfRole() => mostOfRole ??= byKind.Skip(IsAncestor ? Kinds / 2 : 0).Take(Kinds / 2).Max();

        private static int KindOf(in Infection infection) =>
            (infection.IsAncestor ? Kinds / 2 : 0) + (int)infection.Route.AsTold();
    }
}
