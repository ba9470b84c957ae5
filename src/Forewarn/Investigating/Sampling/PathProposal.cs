namespace Forewarn;

/// <summary>
/// Proposes how a node was infected, by walking backwards in time: either to a new introduction, or until the walk
/// joins the outbreak. A path lists its transmissions from the latest to the earliest.
/// </summary>
internal sealed class PathProposal(OutbreakModel model, SampledOutbreak outbreak, SeededRandom random)
{
    public const int LongestPath = 8;

    private const double LeastChanceOfIntroduction = 0.3;
    private const double JoinByRecorded = 0.6;
    private const double JoinBySupposedBesideRecorded = 0.15;
    private const double JoinBySupposedAlone = 0.45;

    /// <summary>
    /// A step that lies d before the latest possible is proposed in proportion to about 1 / (d + this).
    /// </summary>
    private const double LagOffset = 4;

    private readonly SupposedCauses supposed = new(model, outbreak);
    private readonly int firstMissingStep = Enumerable
        .Range(0, model.Clock.Today + 1)
        .FirstOrDefault(step => model.Missing?.Weights[step] > 0);

    /// <summary>Fills the path, and returns the chance of proposing it, or 0 when the walk leads nowhere.</summary>
    public double Draw(int node, double by, bool toIntroduction, List<Transmission> path)
    {
        double chance = 1;
        while (path.Count < LongestPath)
        {
            var causes = new PossibleCauses(model, outbreak, node, by);
            Endings endings = EndingsAt(causes, toIntroduction);
            double draw = random.NextDouble();
            if (draw < endings.Total)
            {
                return chance * DrawEnding(node, by, causes, endings, draw, path);
            }

            if (causes.Draw(random) is not Transmission next)
            {
                return 0;
            }

            path.Add(next);
            chance *= ChanceOfGoingOn(next, causes, endings);
            node = next.Sender;
            by = next.Time;
        }

        return 0;
    }

    /// <summary>The chance that <see cref="Draw"/> gives this path in the outbreak as it now is.</summary>
    public double ChanceOf(List<Transmission> path, double by)
    {
        Transmission last = path[^1];
        if (!outbreak.IsLive(last))
        {
            return 0;
        }

        double chance = 1;
        for (int i = 0; i < path.Count; i++)
        {
            var causes = new PossibleCauses(model, outbreak, path[i].Receiver, by);
            Endings endings = EndingsAt(causes, last.Route == Route.Introduction);
            chance *=
                i < path.Count - 1
                    ? ChanceOfGoingOn(path[i], causes, endings)
                    : ChanceOfEnding(last, by, causes, endings, null);
            by = path[i].Time;
        }

        return chance;
    }

    private static Endings EndingsAt(in PossibleCauses causes, bool toIntroduction)
    {
        if (toIntroduction)
        {
            return new Endings(Math.Max(LeastChanceOfIntroduction, 1 / (1 + causes.Total)), 0, 0);
        }

        bool hasRecorded = causes.RecordedFromInfected > 0;
        double bySupposed = hasRecorded ? JoinBySupposedBesideRecorded : JoinBySupposedAlone;
        return new Endings(0, hasRecorded ? JoinByRecorded : 0, causes.IncludeSupposed ? bySupposed : 0);
    }

    private static double ChanceOfLag(int lag, int steps) =>
        Math.Log(1 + (1 / (lag + LagOffset))) / Math.Log(1 + (steps / LagOffset));

    private int DrawLag(int steps) =>
        Math.Min(steps - 1, (int)(LagOffset * (Math.Pow(1 + (steps / LagOffset), random.NextDouble()) - 1)));

    /// <summary>The number of steps up to a time on which something not on record can reach a node.</summary>
    private int SupposedSteps(int node, double by) =>
        (int)by + 1 - (model.Local?.Reaches(node) == true ? 0 : firstMissingStep);

    private double ChanceOfGoingOn(in Transmission next, in PossibleCauses causes, Endings endings) =>
        (1 - endings.Total) * model.FullRateOf(next, outbreak.Strengths) / causes.Total;

    private double DrawEnding(
        int node,
        double by,
        in PossibleCauses causes,
        Endings endings,
        double draw,
        List<Transmission> path
    )
    {
        Transmission? ending;
        double? supposedTotal = null;
        if (endings.Introduction > 0)
        {
            int steps = (int)by + 1;
            ending = Transmission.Introduction(
                node,
                random.Chance(0.5) ? random.Next(steps) : steps - 1 - DrawLag(steps)
            );
        }
        else if (draw < endings.Recorded)
        {
            ending = causes.DrawRecordedFromInfected(outbreak, random);
        }
        else
        {
            int step = (int)by - DrawLag(SupposedSteps(node, by));
            supposedTotal = supposed.Total(node, step);
            ending = supposed.DrawFromLastTotal(random);
        }

        if (ending is null)
        {
            return 0;
        }

        path.Add(ending.Value);
        return ChanceOfEnding(ending.Value, by, causes, endings, supposedTotal);
    }

    private double ChanceOfEnding(
        in Transmission ending,
        double by,
        in PossibleCauses causes,
        Endings endings,
        double? supposedTotal
    )
    {
        int lag = (int)by - ending.Step;
        if (ending.Route == Route.Introduction)
        {
            int steps = (int)by + 1;
            return endings.Introduction * ((1.0 / steps) + ChanceOfLag(lag, steps)) / 2;
        }

        double rate = model.RateOf(ending, outbreak.Strengths);
        if (ending.Route == Route.Recorded)
        {
            return endings.Recorded * rate / causes.RecordedFromInfected;
        }

        double ofStep = ChanceOfLag(lag, SupposedSteps(ending.Receiver, by));
        return endings.Supposed * ofStep * rate / (supposedTotal ?? supposed.Total(ending.Receiver, ending.Step));
    }

    /// <summary>The chances that the walk ends at a node, in each way.</summary>
    private readonly record struct Endings(double Introduction, double Recorded, double Supposed)
    {
        public double Total => Introduction + Recorded + Supposed;
    }
}
