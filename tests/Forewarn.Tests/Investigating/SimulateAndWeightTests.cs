using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using static Forewarn.Tests.SmallOutbreaks;

namespace Forewarn.Tests;

/// <summary>
/// The sampler beside outbreaks drawn forwards from the prior and weighted by the evidence, with all four routes,
/// learned strengths, cases on several days, a negative and an isolation.
/// </summary>
public class SimulateAndWeightTests
{
    private const int Nodes = 10;
    private const int Today = 10;
    private const int Outbreaks = 150_000;

    [Theory]
    [InlineData(1, false, false)]
    [InlineData(2, true, false)]
    [InlineData(3, false, true)]
    [InlineData(4, true, true)]
    public void Risks_now_and_ahead_agree(int seed, bool undirected, bool hasPlaces)
    {
        var random = new SeededRandom(seed, "small network");
        ContactLog log = Network(random, Nodes, contacts: 24, firstDay: -10, lastDay: 6);
        var places = new (double X, double Y)?[Nodes];
        for (int node = 1; node < Nodes; node++)
        {
            places[node] = (2000 * random.NextDouble(), 2000 * random.NextDouble());
        }

        var attributes = new NodeAttributes
        {
            Places = places,
            Types = [.. places.Select((_, node) => $"type {node % 2}")],
        };
        var population = new Population(new LinkedContacts(log, OneThread), undirected)
        {
            Attributes = hasPlaces ? attributes : NodeAttributes.None,
        };
        TestResult[] results =
        [
            Result(1, seed == 1 ? Today : 7, true) with
            {
                Isolated = Moment.FromNumber(Today + (seed == 2 ? -1 : 2)),
            },
            Result(2, Today, true),
            Result(3, 8, false),
        ];
        var options = new InvestigationOptions
        {
            Today = Moment.FromNumber(Today),
            Lookback = 7,
            Effort = SamplingEffort.Usual.Times(0.5),
            Horizon = 4,
        };

        var inference = new Inference(population, results, options, OneThread);
        var grown = new Inference(population, results, options with { Effort = Growing }, OneThread);

        var (now, ahead) = new Twin(inference.Model, random).Risks();
        AssertClose(now, inference.Risks.Now, 0.03);
        AssertClose(ahead, inference.Risks.Ahead, 0.03);
        Assert.Equal((false, true), (inference.Posterior.IsGrown, grown.Posterior.IsGrown));
        AssertClose(now, grown.Risks.Now, 0.03);
        AssertClose(ahead, grown.Risks.Ahead, 0.03);
    }

    private sealed class Twin(OutbreakModel model, SeededRandom random)
    {
        private readonly RandomDraws draws = new(random);
        private readonly int today = model.Clock.Today;

        public (double[] Now, double[] Ahead) Risks()
        {
            var now = new double[Nodes];
            var ahead = new double[Nodes];
            double total = 0;
            for (int outbreak = 0; outbreak < Outbreaks; outbreak++)
            {
                double[] times = Simulate();
                double weight = Weight(times);
                total += weight;
                for (int node = 0; node < Nodes; node++)
                {
                    now[node] += times[node] <= today ? weight : 0;
                    ahead[node] += double.IsFinite(times[node]) ? weight : 0;
                }
            }

            return (Array.ConvertAll(now, sum => sum / total), Array.ConvertAll(ahead, sum => sum / total));
        }

        /// <summary>
        /// Draws by rejection from a density that is given as its logarithm, whose peak is at most 0.
        /// </summary>
        private T Drawn<T>(Func<T> propose, Func<T, double> logDensity)
        {
            T value = propose();
            while (!random.Chance(Math.Exp(logDensity(value))))
            {
                value = propose();
            }

            return value;
        }

        private Strengths DrawStrengths()
        {
            StrengthPrior prior = model.Prior;
            double Around(double median, double range) => median * Math.Exp(range * ((2 * random.NextDouble()) - 1));
            double hazard = Drawn(() => Around(prior.Start.ContactHazard, 5), prior.LogOfHazard);
            Strengths strengths = prior.WithHazard(prior.Start, hazard) with
            {
                Fading = random.Chance(0.5) ? 0 : 1 + random.Next(Infectiousness.HalfLivesInDays.Length - 1),
            };
            if (model.Local is null)
            {
                return strengths;
            }

            var (rate, reach) = Drawn(
                () => (Rate: Around(prior.Start.LocalRate, 8), Reach: random.Next(DistanceKernel.Reaches.Length)),
                local => prior.LogOfLocal(local.Rate, local.Reach)
            );
            const double Shape = StrengthPrior.SusceptibilityShape;
            return strengths with
            {
                LocalRate = rate,
                Reach = reach,
                Susceptibility = [Gamma.Sample(draws, Shape, Shape), Gamma.Sample(draws, Shape, Shape)],
            };
        }

        private double[] Simulate()
        {
            Strengths strengths = DrawStrengths();
            var arrivals = new PriorityQueue<int, double>();
            arrivals.Enqueue(random.Next(Nodes), random.Next(model.Clock.FirstCase + 1));
            double unknownRate =
                Gamma.Sample(draws, model.Introductions.Shape, model.Introductions.GammaRate) / (today + 1);
            for (int count = RandomDraws.Poisson(random, unknownRate * (model.Clock.Last + 1)); count > 0; count--)
            {
                arrivals.Enqueue(model.Introductions.DrawNode(random), random.Next(model.Clock.Last + 1));
            }

            double[] times = [.. Enumerable.Repeat(double.PositiveInfinity, Nodes)];
            List<Transmission> sent = [];
            while (arrivals.TryDequeue(out int node, out double time))
            {
                if (double.IsInfinity(times[node]))
                {
                    times[node] = time;
                    sent.Clear();
                    model.DrawPast(node, time, double.PositiveInfinity, strengths, random, sent);
                    model.DrawSupposed(
                        node,
                        model.Coming,
                        Math.Max(today + 1, (int)time),
                        model.Clock.Last + 1,
                        strengths,
                        random,
                        sent
                    );
                    sent.ForEach(transmission => arrivals.Enqueue(transmission.Receiver, transmission.Time));
                }
            }

            return times;
        }

        private double Weight(double[] times)
        {
            List<NodeEvidence> cases = model.Evidence.Cases;
            if (cases.Exists(known => times[known.Node] > known.InfectedBy))
            {
                return 0;
            }

            double weight =
                times[3] <= model.Evidence.Of(3)!.Negatives[0] ? 1 - InvestigationOptions.UsualSensitivity : 1;
            double delay = Exponential.Sample(draws, 1 / (Detection.UsualDelayInLookbacks * model.Clock.Lookback));
            for (int step = model.Clock.FirstCase; step <= today; step++)
            {
                int found = cases.Count(known => known.FoundStep == step);
                int unfound = times.Count(time => time <= step) - cases.Count(known => known.FoundStep <= step);
                weight *=
                    step == model.Clock.FirstCase
                        ? SpecialFunctions.Beta(found, unfound + 1)
                        : delay * SpecialFunctions.Beta(found + 1, unfound + delay);
            }

            return weight;
        }
    }
}
