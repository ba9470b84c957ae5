using CsCheck;

namespace Forewarn.Tests;

public sealed class FastScoreTests
{
    // More numbers than there are slots, so that some push others out.
    [Fact]
    public void A_repeated_logarithm_equals_the_plain_one()
    {
        var random = new SeededRandom(1, "logarithms");
        float[] values = [0, 1, .. Enumerable.Range(0, 40_000).Select(_ => (float)random.NextPareto(0.5) / 8)];
        float[] twice = [.. values, .. values.Reverse()];

        Assert.Equal(twice.Select(value => MathF.Log(value)), twice.Select(RepeatedLog.Of));
    }

    [Fact]
    public void Four_scores_at_once_equal_one_at_a_time() =>
        Seeded.Check(Gen.Select(Gen.Int, Gen.Int[1, 4], Gen.Int[1, 25]), given =>
        {
            var (seed, count, width) = given;
            var random = new SeededRandom(seed, "scores");
            float[] Draw() => [.. Enumerable.Range(0, width).Select(_ => (float)random.NextNormal())];
            LinearScore[] scores =
            [
                .. Enumerable.Range(0, count).Select(_ => new LinearScore(Draw()[0], Draw(), Draw())),
            ];
            float[] features = Draw();

            var together = new FourScores(scores).Of(features);

            Assert.All(scores, (score, lane) => Assert.Equal(score.Of(features), together[lane]));
        });

    [Fact]
    public void A_links_score_from_tables_equals_that_from_its_features() => Seeded.Check(Gen.Int, seed =>
        {
            var random = new SeededRandom(seed, "links");
            float[] Draw() =>
                [.. Enumerable.Range(0, RememberedLink.FeatureCount).Select(_ => (float)random.NextNormal())];
            var score = new LinearScore(Draw()[0], Draw(), Draw());

            // One link through forty windows, with long gaps and bursts.
            List<RememberedLink> links = [default(RememberedLink).After(1)];
            while (links.Count < 40 && links[^1].Presence != 0)
            {
                links.Add(links[^1].After(random.Chance(0.2) ? (uint)random.NextBits() >> random.Next(32) : 0));
            }

            links.RemoveAll(link => link.Presence == 0);
            var fast = new float[links.Count];
            new OwnPastScore(score).Fill([.. links], fast);

            Assert.All(links, (link, i) =>
            {
                var features = new float[RememberedLink.FeatureCount];
                link.Describe(features);
                Assert.Equal(score.Of(features), fast[i]);
            });
        });

    [Fact]
    public void Products_summed_by_stretch_equal_plain_sums() =>
        Seeded.Check(Gen.Select(Gen.Int, Gen.Int[1, 6], Gen.Int[1, 80]), given =>
        {
            var (seed, width, vectors) = given;
            var random = new SeededRandom(seed, "columns");

            // Whole numbers add up exactly in any order.
            double[] Draw() => [.. Enumerable.Range(0, 8 * vectors).Select(_ => random.Next(100) - 50.0)];
            double[][] columns = [.. Enumerable.Range(0, width).Select(_ => Draw())];
            double[] weights = Draw();

            Assert.Equal(
                from left in columns
                from right in columns
                select weights.Select((weight, row) => weight * left[row] * right[row]).Sum(),
                WeightedProducts.Of(columns, weights).Cast<double>()
            );
        });
}
