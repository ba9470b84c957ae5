using System.Numerics;
using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// Simulates outbreaks in past windows, and turns them into examples of whether a node that was active was infected.
/// </summary>
internal sealed class InfectionTraining(
    NodeIds ids,
    bool[] focus,
    OutbreakOptions spread,
    Pool<InfectionFeatures> featurePool
)
{
    private const int MostExamples = 60_000;

    // Floats16 outbreaks are a batch. Small networks afford many; each costs one pass over the nodes and links per
    // step.
    private const int FewestBatches = 6;
    private const int MostBatches = 48;
    private const double LinkBudget = 6e6;

    // One outbreak in eight is joint, with up to four further index cases.
    private const int JointEvery = 8;
    private const int MostFurtherCases = 4;

    /// <summary>The number of batches to spread over the training.</summary>
    public static int BatchesFor(KnownPast latest) =>
        (int)Math.Clamp(LinkBudget / (latest.Links.Count + latest.Known.Length), FewestBatches, MostBatches);

    /// <summary>
    /// The examples of each batch. <paramref name="spreaderOf"/> gives the spreading rule on a snapshot.
    /// </summary>
    public TrainingExamples[] Collect(
        TrainingWindow[] training,
        ExpectedNetwork[] networks,
        int batchCount,
        Func<Snapshot, Spreader> spreaderOf,
        Work work
    )
    {
        int perWindow = (batchCount + training.Length - 1) / training.Length;
        var batches = (
            from i in Enumerable.Range(0, training.Length)
            let outbreaks = Outbreaks(training[i], perWindow * FloatRows.Lanes)
            from batch in outbreaks.Chunk(FloatRows.Lanes)
            select (
                TrainingWindow: training[i],
                Network: networks[i],
                Outbreaks: batch,
                Weight: training[i].Weight / outbreaks.Count
            )
        ).ToArray();
        var examples = new TrainingExamples[batches.Length];
        work.For("Learning from past outbreaks", batches.Length, _ =>
        {
            var truth = new BatchSearch(focus.Length);
            return i =>
            {
                var (window, network, outbreaks, weight) = batches[i];
                InfectionFeatures infection = featurePool.Take();
                infection.Run(network, spreaderOf(window.Before.Latest), outbreaks);
                truth.Run(spreaderOf(window.After), outbreaks);
                examples[i] = Sample(
                    Candidates(window, outbreaks),
                    infection,
                    truth,
                    MostExamples / 2 / batches.Length,
                    weight,
                    new SeededRandom(spread.RandomSeed, "examples", i)
                );
                featurePool.Return(infection);
            };
        });
        return examples;
    }

    // The infected and the spared are sampled apart and weighted back, so that rare infections are still seen.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static TrainingExamples Sample(
        ushort[] candidates,
        InfectionFeatures infection,
        BatchSearch truth,
        int mostOfEach,
        float weight,
        SeededRandom random
    )
    {
        var examples = new TrainingExamples(InfectionFeatures.FeatureCount, 2 * mostOfEach);
        var features = new Floats16[InfectionFeatures.FeatureCount];
        ReadOnlySpan<ushort> infected = truth.Infected;
        // Flipping every bit turns the infected into the spared.
        foreach (uint flip in (ReadOnlySpan<uint>)[0, ushort.MaxValue])
        {
            int count = 0;
            for (int node = 0; node < candidates.Length; node++)
            {
                count += BitOperations.PopCount(candidates[node] & (infected[node] ^ flip));
            }

            int[] picks = EvenSample.Positions(count, mostOfEach, random);
            int passed = 0;
            int pick = 0;
            for (int node = 0; pick < picks.Length; node++)
            {
                uint lanes = candidates[node] & (infected[node] ^ flip);
                int end = passed + BitOperations.PopCount(lanes);
                if (picks[pick] < end)
                {
                    infection.Describe(node, features);
                }

                while (pick < picks.Length && picks[pick] < end)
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

                    passed++;
                    lanes &= lanes - 1;
                }

                passed = end;
            }
        }

        return examples;
    }

    /// <summary>Per node, the outbreaks in which it is an example.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ushort[] Candidates(TrainingWindow window, int[][] outbreaks)
    {
        var candidates = new ushort[focus.Length];
        foreach (int node in window.Before.Known)
        {
            bool isExample = focus[node] && window.After.Incoming.Degree(node) > 0;
            candidates[node] = (ushort)(isExample ? (1 << outbreaks.Length) - 1 : 0);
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

    // Index cases were known beforehand, active or not, and went on to have an outgoing link.
    private List<int[]> Outbreaks(TrainingWindow window, int count)
    {
        int[] eligible = Array.FindAll(window.Before.Known, node => window.After.Outgoing.Degree(node) > 0);
        var random = new SeededRandom(spread.RandomSeed, "joint outbreaks", window.Age);
        int[] drawn = IndexCaseSample.Draw(eligible, ids, count, spread.RandomSeed + window.Age);
        random.Shuffle(drawn.AsSpan());
        var outbreaks = new List<int[]>();
        foreach (int node in drawn)
        {
            bool isJoint = outbreaks.Count % JointEvery == JointEvery - 1;
            int further = isJoint ? 1 + random.Next(MostFurtherCases) : 0;
            IEnumerable<int> others = Enumerable.Range(0, further).Select(_ => eligible[random.Next(eligible.Length)]);
            outbreaks.Add([.. others.Append(node).Distinct()]);
        }

        return outbreaks;
    }
}
