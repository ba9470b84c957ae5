namespace Forewarn;

/// <summary>
/// Changes a strength of spread together with the hidden infections that come of it. Where those outnumber the cases,
/// they would otherwise hold the strength in place, and it them.
/// </summary>
internal sealed class ScaleMove : IMove
{
    private const int Attempts = 2;

    /// <summary>More cases than this allow only short steps, so it is tried less often.</summary>
    private const double CasesServed = 8;

    /// <summary>All the transmissions of a step are drawn before it is judged, and a long one could ask for billions.</summary>
    private const double LongestStep = 1.2;

    private readonly OutbreakState state;
    private readonly (int Parameter, StepLength Length)[] scaled;
    private int turn;

    public ScaleMove(OutbreakState state)
    {
        this.state = state;
        Parameter lastWeek = (Parameter)state.Model.FirstFutureParameter - 1;
        Parameter[] all =
        [
            Parameter.Transmission,
            Parameter.NewPartners,
            Parameter.LocalRate,
            Parameter.Latent,
            lastWeek,
        ];
        scaled = [.. state.Model.Learned().Intersect(all).Select(parameter => ((int)parameter, new StepLength(0.3)))];
    }

    public long Sweep(bool isWarmUp)
    {
        long work = 0;
        double chance = CasesServed / state.Model.Evidence.Cases.Length;
        for (int attempt = 0; attempt < Attempts && state.Random.Chance(chance); attempt++)
        {
            var (parameter, length) = scaled[turn % scaled.Length];
            turn++;
            work += 10 * state.Infected.Count;
            double[] scores = [.. state.Rates.Scores];
            scores[parameter] += Math.Clamp(length.Value * state.Random.NextNormal(), -LongestStep, LongestStep);
            bool isAccepted = Try(new Rates(state.Model, scores, state.Rates));
            if (isWarmUp)
            {
                length.Adapt(isAccepted);
            }
        }

        return work;
    }

    private bool Try(Rates rates)
    {
        Rates earlier = state.Rates;
        int[] infected = [.. state.Infected.Nodes];
        double logRatio = LogDensity.LogOfPrior(rates) - LogDensity.LogOfPrior(earlier);
        var tally = new Tally(Unknown: state.Tally.Unknown);
        foreach (int node in infected)
        {
            Spell spell = state.SpellOf(node);
            tally = tally.Plus(state.Model.TallyOf(rates.Course, node, spell.Step));
            foreach (int number in state.Pool.SentBy(node, pinned: true))
            {
                logRatio += Math.Log(rates.Of(state.Pool[number], spell) / earlier.Of(state.Pool[number], spell));
            }
        }

        state.Use(rates, tally);
        foreach (int node in infected)
        {
            // One that has lost its cause meanwhile is drawn anew, if it is infected again.
            if (state.CauseOf(node) != 0)
            {
                state.Recouple(node, state.SpellOf(node), earlier);
            }
        }

        return state.Judge(logRatio);
    }
}
