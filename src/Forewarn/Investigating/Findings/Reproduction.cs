namespace Forewarn;

/// <summary>
/// How many nodes an infection of today would infect, if the strength of spread, the team's practice and the nodes that
/// are still open stayed as they are today. The infection is like those of the last two weeks.
/// </summary>
internal sealed class Reproduction
{
    private const int MostScenarios = 400;
    private const int Trials = 300;
    private const int LifeInLookbacks = 3;
    private const int Waits = 50;

    private readonly OutbreakModel model;
    private readonly Practice practice;
    private readonly double[] standing;
    private readonly double missing;
    private readonly PackedNodes infected;

    public Reproduction(OutbreakModel model, Futures futures)
    {
        this.model = model;
        practice = futures.Practice;
        infected = new PackedNodes(model.NodeCount);

        // The forecast's first week stands for today, which may be a quiet day of the week.
        int firstWeek = Math.Min(model.Priors.Week, model.Clock.Last - model.Clock.Today);
        missing = model.Unrecorded?.Missing.Skip(model.End).Take(firstWeek).DefaultIfEmpty().Average() ?? 0;
        double[] luck = [.. Enumerable.Range(0, Waits).Select(wait => (wait + 0.5) / Waits)];
        int[] stops = [.. luck.SelectMany(confirming => luck.Select(culling => StepsToStop(confirming, culling)))];
        IEnumerable<int> life = Enumerable.Range(0, LifeInLookbacks * model.Clock.Lookback);
        standing = [.. life.Select(since => stops.Average(stop => since < stop ? 1.0 : 0))];
        int stride = 1 + ((futures.Scenarios.Length - 1) / MostScenarios);
        double[] numbers = [.. futures.Scenarios.Where((_, index) => index % stride == 0).Select(NumberOf)];
        Number = Interval.Of(numbers);
        ChanceOfShrinking = numbers.Average(number => number < 1 ? 1.0 : 0);
    }

    public Interval Number { get; }

    /// <summary>The chance that the number is below 1.</summary>
    public double ChanceOfShrinking { get; }

    private int StepsToStop(double confirming, double culling) =>
        Math.Min(
            practice.Isolating?.Draw(confirming) ?? NodeHistory.Never,
            practice.Confirming.Draw(confirming) + practice.Culling?.Draw(culling) ?? NodeHistory.Never
        );

    private double NumberOf(Scenario scenario)
    {
        Rates rates = scenario.Rates;
        int latest = scenario.Infections.Max(infection => infection.Step);
        Infection[] recent = Array.FindAll(scenario.Infections, each => each.Step > latest - (2 * model.Priors.Week));
        Array.ForEach(scenario.Infections, infection => infected.Add(infection.Node));
        var (localSteps, contactSteps) = InfectiousSteps(rates.CourseOver(standing.Length), scenario.Reporting);
        var random = new SeededRandom(scenario.Luck + 3, 0);
        double total = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            int node = recent[trial * recent.Length / Trials].Node;
            total += localSteps * OpenLocally(node, rates, random);
            total += contactSteps * OpenByContact(node, rates, random);
        }

        Array.ForEach(scenario.Infections, infection => infected.Remove(infection.Node));
        return rates.Drift[model.Clock.Today] * total / Trials;
    }

    /// <summary>The steps at full strength that an infection is worth, over the ages at which it may be reported.</summary>
    private (double Local, double Contacts) InfectiousSteps(Course course, double reporting)
    {
        double local = 0;
        double contacts = 0;
        double unreported = 1;
        for (int found = 0; found < standing.Length; found++)
        {
            double reported = unreported * -double.ExpM1(-reporting * course.Signs[found]);
            unreported -= reported;
            local += found > 0 ? unreported * course.Signs[found] : 0;
            contacts += found > 0 ? unreported * course.Contagious[found] : 0;
            for (int age = Math.Max(1, found); age < standing.Length && standing[age - found] > 0; age++)
            {
                double share = reported * standing[age - found] * course.AfterFound[age - found];
                local += share * course.Signs[age];
                contacts += practice.StopsMoves && age > found ? 0 : share * course.Contagious[age];
            }
        }

        return (local, contacts);
    }

    /// <summary>Its rate of local spread if one draw of a receiver is open, and otherwise 0.</summary>
    private double OpenLocally(int node, Rates rates, SeededRandom random) =>
        model.Local is LocalRoute local && local.Reaches(node) && IsOpen(local.Draw(node, rates.Receivers, random).Node)
            ? rates.LocalTotalOf(node)
            : 0;

    private double OpenByContact(int node, Rates rates, SeededRandom random)
    {
        double total = 0;
        foreach (Route route in missing > 0 ? (ReadOnlySpan<Route>)[Route.KnownLink, Route.NewLink] : [])
        {
            double rate = rates.MultipleOf(route) * model.Unrecorded!.SentBy(node, route);
            total += rate > 0 && IsOpen(model.Unrecorded.DrawFrom(node, route, random).Receiver) ? missing * rate : 0;
        }

        return total;
    }

    private bool IsOpen(int node) => !infected.Contains(node) && model.Evidence[node].IsOpen(model.End);
}
