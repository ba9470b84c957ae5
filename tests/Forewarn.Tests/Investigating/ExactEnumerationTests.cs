using System.Runtime.InteropServices;
using static Forewarn.Tests.SmallOutbreaks;

namespace Forewarn.Tests;

/// <summary>The sampler beside a sum over every source, start and outcome of every contact.</summary>
public class ExactEnumerationTests
{
    private const int Nodes = 6;
    private const int Contacts = 8;
    private const int Today = 3;
    private const double Sensitivity = 0.8;

    public static MatrixTheoryData<int, bool> Seeds => new(Enumerable.Range(1, 12), [false, true]);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Risks_are_within_two_hundredths_and_sources_within_four(int seed, bool grows)
    {
        var random = new SeededRandom(seed, "tiny network");
        ContactLog log = Network(random, Nodes, Contacts, firstDay: 0, Today);
        bool undirected = seed % 4 == 0;
        List<TestResult> results = [.. Enumerable.Range(0, 1 + (seed % 3)).Select(node => Result(node, Today, true))];
        results.AddRange(
            Enumerable.Range(0, seed % 2 * 2).Select(i => Result(Nodes - 1 - i, 1 + random.Next(Today), false))
        );
        var options = new InvestigationOptions
        {
            Today = Moment.FromNumber(Today),
            CompleteUntil = Moment.FromNumber(Today),
            Lookback = Today,
            Horizon = 1,
            Transmission = new[] { 0.3, 0.6, 0.9, 1, 0.5 }[seed % 5],
            Sensitivity = Sensitivity,
            Effort = grows ? Growing : SamplingEffort.Usual,
        };

        var inference = new Inference(
            new Population(new LinkedContacts(log, OneThread), undirected),
            results,
            options,
            OneThread
        );

        var exact = new Enumeration(
            log,
            undirected,
            results,
            options.Transmission.Value,
            inference.Model.Introductions
        );
        Assert.Equal(grows, inference.Posterior.IsGrown);
        AssertClose(exact.Risks, inference.Risks.Now, 0.02);
        var sources = new double[Nodes];
        Array.ForEach(LikelySource.Of(inference.Posterior), source => sources[source.Node] = source.Probability);
        AssertClose(exact.LoneSources, sources, 0.04 + exact.ChanceOfUnknownSources);
    }

    [Theory]
    [InlineData(5, 1, false)]
    [InlineData(3, 2, false)]
    [InlineData(5, 3, false)]
    [InlineData(5, 1, true)]
    [InlineData(3, 2, true)]
    [InlineData(5, 3, true)]
    public void A_learned_transmission_and_the_risks_are_those_of_a_sum_over_its_prior(int seed, int cases, bool grows)
    {
        const double LogStep = 0.9;
        ContactLog log = Network(new SeededRandom(seed, "dense network"), Nodes, Contacts, firstDay: Today - 1, Today);
        List<TestResult> results = [.. Enumerable.Range(0, cases).Select(node => Result(node, Today, true))];
        var options = new InvestigationOptions
        {
            Today = Moment.FromNumber(Today),
            CompleteUntil = Moment.FromNumber(Today),
            Lookback = Today,
            Horizon = 0,
            Effort = grows ? Growing : SamplingEffort.Usual,
        };
        var population = new Population(new LinkedContacts(log, OneThread), Undirected: true);

        var inference = new Inference(population, results, options, OneThread);

        StrengthPrior prior = inference.Model.Prior;
        var grid = (
            from step in Enumerable.Range(-4, 10)
            let hazard = prior.Start.ContactHazard * Math.Exp(LogStep * step)
            let exact = new Enumeration(log, true, results, 1 - Math.Exp(-hazard), inference.Model.Introductions)
            select (Hazard: hazard, exact.Risks, Weight: exact.Total * Math.Exp(prior.LogOfHazard(hazard)))
        ).ToArray();
        double total = grid.Sum(point => point.Weight);
        double[] risks =
        [
            .. Enumerable.Range(0, Nodes).Select(node => grid.Sum(point => point.Weight * point.Risks[node]) / total),
        ];
        Assert.Equal(grows, inference.Posterior.IsGrown);
        AssertClose(risks, inference.Risks.Now, 0.02);
        Assert.Equal(
            grid.Sum(point => point.Weight * Math.Log(point.Hazard)) / total,
            inference.Posterior.Draws.Average(draw => Math.Log(draw.Strengths.ContactHazard)),
            0.05
        );
    }

    /// <summary>
    /// An outbreak is a set of bits, one for each node and day by which it is infected, so two join by "or".
    /// </summary>
    private sealed class Enumeration
    {
        private const int Days = Today + 1;
        private const int MostUnknownSources = 5;

        private readonly List<TestResult> results;
        private readonly Dictionary<int, double> outbreaks = [];
        private readonly double[] beganAlone = new double[Nodes];
        private readonly double total;

        public Enumeration(
            ContactLog log,
            bool undirected,
            List<TestResult> results,
            double transmission,
            IntroductionPrior prior
        )
        {
            this.results = results;
            int[] rows = [.. Enumerable.Range(0, log.Count).Where(row => log.Times[row] >= 0)];
            for (int outcome = 0; outcome < 1 << rows.Length; outcome++)
            {
                // An undirected contact matters in one direction only, so one outcome serves both.
                int[] open = [.. rows.Where((_, i) => ((outcome >> i) & 1) == 1)];
                double chance =
                    Math.Pow(transmission, open.Length) * Math.Pow(1 - transmission, rows.Length - open.Length);
                int[] fromStart =
                [
                    .. Enumerable.Range(0, Nodes * Days).Select(start => Spread(log, open, undirected, start)),
                ];
                AddOutbreaks(fromStart, chance, prior);
            }

            total = outbreaks.Sum(outbreak => outbreak.Value * Likelihood(outbreak.Key));
        }

        public double Total => total;

        public double[] Risks =>
            [
                .. Enumerable
                    .Range(0, Nodes)
                    .Select(node =>
                        outbreaks
                            .Where(outbreak => Has(outbreak.Key, node, Today))
                            .Sum(outbreak => outbreak.Value * Likelihood(outbreak.Key) / total)
                    ),
            ];

        /// <summary>The chance that each node is the source, and that there is no other.</summary>
        public double[] LoneSources => Array.ConvertAll(beganAlone, weight => weight / total);

        public double ChanceOfUnknownSources => 1 - LoneSources.Sum();

        private static bool Has(int outbreak, int node, int day) => ((outbreak >> ((node * Days) + day)) & 1) == 1;

        private static int InfectedFrom(int node, int day) => ((1 << Days) - (1 << day)) << (node * Days);

        private static int Spread(ContactLog log, int[] open, bool undirected, int start)
        {
            int outbreak = InfectedFrom(start / Days, start % Days);
            void Pass(int from, int to, int day) => outbreak |= Has(outbreak, from, day) ? InfectedFrom(to, day) : 0;
            for (int round = 0; round < Nodes; round++)
            {
                foreach (int row in open)
                {
                    Pass(log.Sources[row], log.Targets[row], (int)log.Times[row]);
                    if (undirected)
                    {
                        Pass(log.Targets[row], log.Sources[row], (int)log.Times[row]);
                    }
                }
            }

            return outbreak;
        }

        private static void Add(Dictionary<int, double> weights, int outbreak, double weight) =>
            CollectionsMarshal.GetValueRefOrAddDefault(weights, outbreak, out _) += weight;

        private void AddOutbreaks(int[] fromStart, double chance, IntroductionPrior prior)
        {
            Dictionary<int, double> weights = [];
            for (int start = 0; start < fromStart.Length && chance > 0; start++)
            {
                Add(weights, fromStart[start], chance);
                beganAlone[start / Days] += chance * Likelihood(fromStart[start]);
            }

            double[] densities = [.. fromStart.Select((_, start) => prior.UnknownDensity(start / Days))];
            for (int unknown = 0; unknown <= MostUnknownSources; unknown++)
            {
                // Their number is negative binomial.
                double odds = (prior.Shape + unknown) / (unknown + 1) / (1 + prior.GammaRate);
                Dictionary<int, double> withAnother = [];
                foreach (var (outbreak, weight) in weights)
                {
                    Add(outbreaks, outbreak, weight);
                    for (int start = 0; start < fromStart.Length && unknown < MostUnknownSources; start++)
                    {
                        Add(withAnother, outbreak | fromStart[start], weight * odds * densities[start]);
                    }
                }

                weights = withAnother;
            }
        }

        private double Likelihood(int outbreak)
        {
            int unfound = Enumerable.Range(0, Nodes).Count(node => Has(outbreak, node, Today));
            double likelihood = 1;
            foreach (TestResult result in results)
            {
                bool wasInfected = Has(outbreak, result.Node, (int)result.Date.Value);
                if (result.IsPositive)
                {
                    likelihood *= wasInfected ? 1.0 / unfound-- : 0;
                }
                else if (wasInfected)
                {
                    likelihood *= 1 - Sensitivity;
                }
            }

            return likelihood;
        }
    }
}
