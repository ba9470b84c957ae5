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
}
