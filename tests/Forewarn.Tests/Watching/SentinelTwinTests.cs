using CsCheck;

namespace Forewarn.Tests;

/// <summary>The lazy choice and the curve, against versions that work everything out afresh.</summary>
public sealed class SentinelTwinTests
{
    private const int NodeCount = 12;

    [Fact]
    public void Lazy_greedy_chooses_as_plain_greedy_does() => Seeded.Check(Gen.Int, seed =>
        {
            var (outbreaks, candidates) = Invent(seed);
            long Worth(int[] nodes) =>
                outbreaks.Sum(outbreak =>
                    outbreak
                        .Where(reached => nodes.Contains(reached.Node))
                        .Select(LazyGreedy.WorthOf)
                        .DefaultIfEmpty()
                        .Max()
                );

            List<int> plain = [];
            while (plain.Count < candidates.Length)
            {
                plain.Add(candidates.Except(plain).MaxBy(node => Worth([.. plain, node])));
            }

            Assert.Equal(plain, LazyGreedy.Choose(outbreaks, candidates, candidates.Length, NodeCount));
        });

    [Fact]
    public void The_curve_is_each_set_scored_on_its_own() => Seeded.Check(Gen.Int, seed =>
        {
            var (outbreaks, sentinels) = Invent(seed);
            foreach (var (rank, detection) in Detection.Curve(sentinels, outbreaks, NodeCount, 28).Index())
            {
                int[] watched = sentinels[..(rank + 1)];
                (Reached[] Outbreak, int At)[] caught =
                [
                    .. outbreaks
                        .Select(outbreak =>
                            (outbreak, At: Array.FindIndex(outbreak, reached => watched.Contains(reached.Node)))
                        )
                        .Where(one => one.At >= 0),
                ];
                Assert.Equal((double)caught.Length / outbreaks.Count, detection.Share, 1e-9);
                Assert.Equal(
                    caught.Average(one => (double?)28 * one.Outbreak[one.At].Delay) ?? -1,
                    detection.Time ?? -1,
                    1e-9
                );
                Assert.Equal(caught.Average(one => (double?)one.At + 1) ?? -1, detection.Size ?? -1, 1e-9);
            }
        });

    private static (List<Reached[]> Outbreaks, int[] Candidates) Invent(int seed)
    {
        var random = new SeededRandom(seed, "outbreaks");
        int[] Some(int count)
        {
            int[] nodes = [.. Enumerable.Range(0, NodeCount)];
            random.Shuffle<int>(nodes);
            return nodes[..count];
        }

        Reached[] Outbreak() => [.. Some(2 + random.Next(4)).Select((node, place) => new Reached(node, place / 5f))];
        return ([.. Enumerable.Range(0, 1 + random.Next(20)).Select(_ => Outbreak())], Some(8));
    }
}
