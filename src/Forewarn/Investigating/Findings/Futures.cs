namespace Forewarn;

/// <summary>The scenarios that carry the draws on to the horizon. Every policy is run from the same ones.</summary>
internal sealed class Futures
{
    private const int Pilots = 20;
    private const int Fewest = 300;
    private const int Most = 2000;

    /// <summary>In all the futures together, as far as the fewest allow.</summary>
    private const double MostInfections = 1.5e6;

    private readonly OutbreakModel model;
    private readonly Pool<OutbreakSimulator> simulators;

    public Futures(Posterior posterior, int randomSeed, Work work)
    {
        model = posterior.Model;
        Practice = Practice.Of(model);
        simulators = new(() => new OutbreakSimulator(model, Practice, model.End, model.Clock.Last));
        Scenario After(Draw draw, int number) =>
            Scenario.After(model, draw, new SeededRandom(randomSeed, "future", number));

        Scenarios = [.. posterior.Spaced(Pilots).Select(After)];
        double size = Under(Policy.Current, future => future.Fates.Length, work.Unreported()).Average();
        int wanted = model.Clock.Last > model.Clock.Today ? Most : Math.Min(Most, posterior.Draws.Length);
        Scenarios = [.. posterior.Spaced((int)Math.Min(wanted, Math.Max(Fewest, MostInfections / size))).Select(After)];
        Current = Under(Policy.Current, future => future, work);
    }

    public Practice Practice { get; }

    public Scenario[] Scenarios { get; }

    /// <summary>By scenario, with the team going on as it has.</summary>
    public Future[] Current { get; }

    /// <summary>By scenario, a measure of what comes of it under a policy.</summary>
    public T[] Under<T>(Policy policy, Func<Future, T> measure, Work work)
    {
        var measures = new T[Scenarios.Length];
        string stage = policy == Policy.Current ? "Forecasting" : $"Simulating '{policy.Name}'";
        work.For(stage, measures.Length, number =>
        {
            OutbreakSimulator simulator = simulators.Take();
            measures[number] = measure(simulator.Run(Scenarios[number], policy));
            simulators.Return(simulator);
        });
        return measures;
    }
}
