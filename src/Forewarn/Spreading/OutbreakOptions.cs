namespace Forewarn;

/// <summary>How a simulated susceptible-infectious outbreak spreads on a snapshot.</summary>
public sealed record OutbreakOptions
{
    internal const int MostSteps = 250;
    internal const int MostRuns = 100_000;

    /// <summary>The number of steps, τ, from 1 to 250.</summary>
    public int Steps { get; init; } = 6;

    /// <summary>
    /// The chance that a link transmits in one step, above 0 and at most 1. With weights it is per unit of weight.
    /// </summary>
    public double Transmission { get; init; } = 1;

    /// <summary>The number of runs, from 1 to 100,000, when <see cref="Transmission"/> is below 1.</summary>
    public int Runs { get; init; } = 100;

    /// <summary>Fixes every random draw.</summary>
    public int RandomSeed { get; init; } = 1;

    /// <summary>The most threads to use. When null, all cores are used. It changes no result.</summary>
    public int? Threads { get; init; }

    internal bool IsStochastic => Transmission < 1;

    /// <summary>The runs that are made: one is enough when transmission is certain.</summary>
    internal int RunCount => IsStochastic ? Runs : 1;

    internal void Check()
    {
        if (Steps is < 1 or > MostSteps)
        {
            throw new ForewarnException(Invariant($"{Setting.Steps} must be from 1 to {MostSteps}, not {Steps}."));
        }

        if (Transmission is not (> 0 and <= 1))
        {
            throw new ForewarnException(
                Invariant(
                    $"{Setting.Transmission} is a probability: it must be above 0 and at most 1, not {Transmission}."
                )
            );
        }

        if (Runs is < 1 or > MostRuns)
        {
            throw new ForewarnException(Invariant($"{Setting.Runs} must be from 1 to {MostRuns}, not {Runs}."));
        }

        Work.CheckThreads(Threads);
    }
}
