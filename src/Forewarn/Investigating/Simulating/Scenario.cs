namespace Forewarn;

/// <summary>Where a simulation starts, with its parameters and all its luck.</summary>
/// <param name="Infections">Those that have happened.</param>
/// <param name="Rates">Of transmission.</param>
/// <param name="Reporting">The chance that a node with full signs is reported in a step.</param>
/// <param name="Unknown">The unknown sources in a lookback.</param>
/// <param name="Luck">The salt of each node's random stream.</param>
internal sealed record Scenario(Infection[] Infections, Rates Rates, double Reporting, double Unknown, ulong Luck)
{
    /// <summary>The future of a draw. The strength of spread drifts on, and the rates that were summed out are drawn.</summary>
    public static Scenario After(OutbreakModel model, Draw draw, SeededRandom random)
    {
        ulong luck = random.NextBits();
        double[] scores = [.. draw.Scores];
        for (int parameter = model.FirstFutureParameter; parameter < scores.Length; parameter++)
        {
            scores[parameter] = random.NextNormal();
        }

        var rates = new Rates(model, scores);
        var gamma = new RandomDraws(random);
        double reporting = rates.Course.Pace * gamma.Next(model.ReportingGiven(draw.Tally));
        return new Scenario(draw.Infections, rates, reporting, gamma.Next(model.UnknownGiven(draw.Tally)), luck);
    }
}

/// <summary>One infection from its start to the horizon. What does not happen by then is <see cref="NodeHistory.Never"/>.</summary>
internal readonly record struct Fate(Infection Infection, Spell Spell, int Confirmed)
{
    public int Node => Infection.Node;
}

/// <summary>What came of a scenario under a policy. The fates of the scenario's own infections come first.</summary>
internal sealed record Future(Scenario Scenario, Fate[] Fates, (int Node, int Step)[] Culls, int Vaccinations);
