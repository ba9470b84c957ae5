namespace Forewarn.Tests;

/// <summary>The density's shortcuts beside plain sums, on the outbreaks that a chain passes through.</summary>
public class LogDensityTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void What_is_shared_or_summed_by_cluster_equals_a_sum_over_all_pairs(int seed)
    {
        OutbreakModel model = new CalibrationStudy(12).ModelOf(seed);
        var chain = new Chain(model, new Trails(model), seed, 1);
        chain.Run(20, 1, isWarmUp: true, TestContext.Current.CancellationToken);
        OutbreakState state = chain.State;
        AssertPlain(state, open: null);

        state.DropWastedSpread();
        var open = new OpenField(model);
        open.Fill(state.Copy().Infected, state.Rates.Catching);
        AssertPlain(state, open);
    }

    private static void AssertPlain(OutbreakState state, OpenField? open)
    {
        OutbreakModel model = state.Model;
        var outbreak = state.Copy();
        var density = new LogDensity(model, outbreak, state.Rates, open);
        bool IsCatching(Parameter parameter) => parameter is >= Parameter.CatchingBySize and < Parameter.PassingBySize;
        foreach (Parameter parameter in model.Learned().Where(each => open is null || !IsCatching(each)))
        {
            double[] scores = [.. density.Rates.Scores];
            scores[(int)parameter] += 0.3;
            density = density.At(scores);

            var rates = new Rates(model, scores);
            double local = outbreak.Infected.Sum(each => LocalSpread(state, rates, each.Node, open is not null));
            Assert.Equal(new LogDensity(model, outbreak, rates, open).Total, density.Total, 1e-8);
            Assert.Equal(-local, density.LocalEscapes, 1e-4 * local);
        }
    }

    private static double LocalSpread(OutbreakState state, Rates rates, int sender, bool toOpenOnly)
    {
        OutbreakModel model = state.Model;
        double total = 0;
        foreach (int receiver in model.KnownNodes.Where(node => node != sender))
        {
            int band = model.Local!.Between(sender, receiver).Channel;
            double infected = state.CauseOf(receiver) == 0 ? model.End : state.SpellOf(receiver).Infected;
            for (int step = 0; step < model.End; step++)
            {
                double openPart = model.Evidence[receiver].IsOpen(step) ? Math.Clamp(infected - step, 0, 1) : 0;
                double rate = rates.Of(
                    new Transmission(sender, receiver, step, Route.Local, band),
                    state.SpellOf(sender)
                );
                total += rate * (toOpenOnly ? openPart : 1);
            }
        }

        return total;
    }
}
