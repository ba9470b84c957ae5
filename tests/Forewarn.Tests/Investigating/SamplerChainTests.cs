using static Forewarn.Tests.SmallOutbreaks;

namespace Forewarn.Tests;

public class SamplerChainTests
{
    private const int Nodes = 12;
    private const int Today = 7;

    [Theory]
    [InlineData(0.1, 4)]
    [InlineData(1, 4)]
    [InlineData(3, 4)]
    [InlineData(4, 8)]
    [InlineData(100, 40)]
    public void More_effort_buys_more_chains_and_never_shorter_ones(double factor, int chains)
    {
        SamplingEffort usual = SamplingEffort.Usual;

        SamplingEffort effort = usual.InAllTimes(factor);

        Assert.Equal(chains, effort.Chains);
        Assert.Equal(factor * usual.Chains * usual.Steps, effort.Chains * effort.Steps, tolerance: chains);
        Assert.True(effort.FewestSweeps >= Math.Min(1, factor) * usual.FewestSweeps);
    }

    [Theory]
    [InlineData(40, true)]
    [InlineData(100_000, false)]
    public void A_chain_that_cannot_afford_its_sweeps_warms_up_for_half_of_its_effort(int fewest, bool drawsEarly)
    {
        var effort = new SamplingEffort(1, Steps: 20_000, fewest, MostSweeps: 1_000_000);
        var chain = new SamplerChain(Model(), effort, seed: 1, number: 0);

        chain.RunTo(0.45, CancellationToken.None);

        Assert.Equal(drawsEarly, chain.Kept.Count > 0);

        chain.RunTo(0.6, CancellationToken.None);

        Assert.NotEmpty(chain.Kept);
    }

    [Fact]
    public void Holding_local_spread_back_leaves_the_other_routes_at_their_present_strength()
    {
        var outbreak = new SampledOutbreak(Model(), new SeededRandom(1, "held back"));
        outbreak.Strengths = outbreak.Strengths with { ContactHazard = 5, LocalRate = 1 };

        Assert.Equal([Route.Recorded, Route.Local], RoutesDrawn(outbreak));

        outbreak.HoldsBackLocalSpread = true;

        Assert.Equal([Route.Recorded], RoutesDrawn(outbreak));

        outbreak.Strengths = outbreak.Strengths with { ContactHazard = 0 };

        Assert.Empty(RoutesDrawn(outbreak));
    }

    private static HashSet<Route> RoutesDrawn(SampledOutbreak outbreak)
    {
        List<Transmission> drawn = [];
        for (int node = 0; node < Nodes; node++)
        {
            outbreak.DrawOnward(node, 0, double.PositiveInfinity, drawn);
        }

        return [.. drawn.Select(transmission => transmission.Route)];
    }

    private static OutbreakModel Model()
    {
        ContactLog log = Network(new SeededRandom(1, "chain"), Nodes, contacts: 30, firstDay: 0, lastDay: Today);
        var population = new Population(new LinkedContacts(log, OneThread), Undirected: false)
        {
            Attributes = new NodeAttributes
            {
                Places = [.. Enumerable.Range(0, Nodes).Select(node => (100.0 * node, 0.0))],
            },
        };
        var options = new InvestigationOptions
        {
            Today = Moment.FromNumber(Today),
            CompleteUntil = Moment.FromNumber(Today),
            Lookback = Today,
            Horizon = 0,
        };
        Background background = Background.For(population, options.Today, options, OneThread);
        return background.ModelOf([Result(1, Today, true)], background.Forecast(OneThread));
    }
}
