using System.Numerics;
using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>Simulates outbreaks in past windows, and turns them into examples of whether a node that was active was infected.</summary>
internal sealed class ExposureTraining(
    NodeIds ids,
    bool[] focus,
    OutbreakOptions spread,
    Pool<ExposureFeatures> exposures
)
{
    private const int MostExamples = 60_000;

    // Sixteen outbreaks are a batch. Small networks afford many; each costs one pass over the nodes and links per step.
    private const int FewestBatches = 6;
    private const int MostBatches = 48;
    private const double LinkBudget = 6e6;

    /// <summary>The number of batches to spread over the lessons.</summary>
    public static int BatchesFor(Recollection latest) =>
        (int)Math.Clamp(LinkBudget / (latest.Links.Count + latest.Known.Length), FewestBatches, MostBatches);

    /// <summary>The examples of each batch. <paramref name="spreaderOf"/> gives the spreading rule on a snapshot.</summary>
    public Examples[] Collect(
        Lesson[] lessons,
        ExpectedNetwork[] networks,
        int batchCount,
        Func<Snapshot, Spreader> spreaderOf,
        Work work
    )
    {
        int perLesson = (batchCount + lessons.Length - 1) / lessons.Length;
        var batches = (
            from i in Enumerable.Range(0, lessons.Length)
            let outbreaks = Outbreaks(lessons[i], perLesson * SixteenRows.Lanes)
            from batch in outbreaks.Chunk(SixteenRows.Lanes)
            select (
                Lesson: lessons[i],
                Network: networks[i],
                Outbreaks: batch,
                Weight: lessons[i].Weight / outbreaks.Count
            )
        ).ToArray();
        var examples = new Examples[batches.Length];
        work.For("Learning from past outbreaks", batches.Length, _ =>
        {
            var truth = new BatchSearch(focus.Length);
            return i =>
            {
                var (lesson, network, outbreaks, weight) = batches[i];
                ExposureFeatures exposure = exposures.Take();
                exposure.Run(network, spreaderOf(lesson.Before.Latest), outbreaks);
                truth.Run(spreaderOf(lesson.After), outbreaks);
                examples[i] = Sample(
                    Candidates(lesson, outbreaks),
                    exposure,
                    truth,
                    MostExamples / 2 / batches.Length,
                    weight,
                    new SeededRandom(spread.RandomSeed, "examples", i)
                );
                exposures.Return(exposure);
            };
        });
        return examples;
    }

    // The infected and the spared are sampled apart and weighted back, so that rare infections are still seen.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Examples Sample(
        ushort[] candidates,
        ExposureFeatures exposure,
        BatchSearch truth,
        int mostOfEach,
        float weight,
        SeededRandom random
    )
    {
        var examples = new Examples(ExposureFeatures.FeatureCount, 2 * mostOfEach);
        var features = new Sixteen[ExposureFeatures.FeatureCount];
        ReadOnlySpan<ushort> infected = truth.Infected;
        foreach (uint flip in (ReadOnlySpan<uint>)[0, ushort.MaxValue])
        {
            int count = 0;
            for (int node = 0; node < candidates.Length; node++)
            {
                count += BitOperations.PopCount(candidates[node] & (infected[node] ^ flip));
            }

            int[] picks = EvenSample.Positions(count, mostOfEach, random);
            for (int node = 0, passed = 0, pick = 0; pick < picks.Length; node++)
            {
                uint lanes = candidates[node] & (infected[node] ^ flip);
                int end = passed + BitOperations.PopCount(lanes);
                if (picks[pick] < end)
                {
                    exposure.Describe(node, features);
                }

                for (; pick < picks.Length && picks[pick] < end; passed++, lanes &= lanes - 1)
                {
                    if (picks[pick] == passed)
                    {
                        int lane = BitOperations.TrailingZeroCount(lanes);
                        Span<float> row = examples.Add(
                            (float)truth.Frequency(node, lane),
                            weight * count / picks.Length
                        );
                        for (int feature = 0; feature < row.Length; feature++)
                        {
                            row[feature] = features[feature][lane];
                        }

                        pick++;
                    }
                }

                passed = end;
            }
        }

        return examples;
    }

    /// <summary>Per node, the outbreaks in which it is an example.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ushort[] Candidates(Lesson lesson, int[][] outbreaks)
    {
        var candidates = new ushort[focus.Length];
        foreach (int node in lesson.Before.Known)
        {
            candidates[node] = (ushort)(
                focus[node] && lesson.After.Incoming.Degree(node) > 0 ? (1 << outbreaks.Length) - 1 : 0
            );
        }

        for (int lane = 0; lane < outbreaks.Length; lane++)
        {
            foreach (int node in outbreaks[lane])
            {
                candidates[node] &= (ushort)~(1 << lane);
            }
        }

        return candidates;
    }

    // Index cases were known beforehand, active or not, and went on to have an outgoing link. One outbreak in eight has several.
    private List<int[]> Outbreaks(Lesson lesson, int count)
    {
        int[] eligible = Array.FindAll(lesson.Before.Known, node => lesson.After.Outgoing.Degree(node) > 0);
        var random = new SeededRandom(spread.RandomSeed, "joint outbreaks", lesson.Age);
        int[] drawn = IndexCaseSample.Draw(eligible, ids, count, spread.RandomSeed + lesson.Age);
        random.Shuffle(drawn.AsSpan());
        return
        [
            .. drawn.Select(
                (node, i) =>
                    i % 8 < 7
                        ? [node]
                        : Enumerable
                            .Range(0, 1 + random.Next(4))
                            .Select(_ => eligible[random.Next(eligible.Length)])
                            .Append(node)
                            .Distinct()
                            .ToArray()
            ),
        ];
    }
}
