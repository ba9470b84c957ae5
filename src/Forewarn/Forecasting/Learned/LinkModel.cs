using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>Learns whether a remembered link will be used again in the next window.</summary>
internal sealed class LinkModel
{
    private const int MostExamples = 40_000;
    private const int TargetStart = RememberedLink.FeatureCount + 1;
    private const int SourceStart = TargetStart + SideOutlook.FeatureCount;
    private const int FeatureCount = SourceStart + SideOutlook.FeatureCount;

    private readonly LinearScore score;

    /// <summary>Fits on the lessons, given the outlook for the nodes before each.</summary>
    public LinkModel(Lesson[] lessons, Outlook[] outlooks, int seed) =>
        score = RidgeRegression.Logistic(
            [
                .. lessons.Select(
                    (lesson, i) =>
                        Collect(
                            lesson,
                            outlooks[i],
                            MostExamples / lessons.Length,
                            new SeededRandom(seed, "links to learn from", lesson.Age)
                        )
                ),
            ],
            NodeModel.Penalty
        );

    /// <summary>The chance of each link of the <see cref="LinkMemory"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Expect(Outlook outlook)
    {
        LinkMemory memory = outlook.Known.Links;
        Span<float> features = new float[TargetStart];
        float[] chances = new float[memory.Count],
            asSource = new float[outlook.Known.NodeCount];
        foreach (int node in outlook.Known.Known)
        {
            asSource[node] = Contribution(outlook.Outgoing[node], SourceStart, features);
        }

        foreach (int node in outlook.Known.Known)
        {
            float asTarget = Contribution(outlook.Incoming[node], TargetStart, features);
            for (int link = memory.Starts[node]; link < memory.Starts[node + 1]; link++)
            {
                DescribeLink(outlook, node, link, features);
                chances[link] = LinearScore.Probability(score.Of(features) + asTarget + asSource[memory.Sources[link]]);
            }
        }

        return chances;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void DescribeLink(Outlook outlook, int target, int link, Span<float> features)
    {
        LinkMemory memory = outlook.Known.Links;
        memory.Links[link].Describe(features);
        features[RememberedLink.FeatureCount] =
            outlook.Features.Seasonal
            && outlook.Known.SameSeason!.SourcesOf(target).BinarySearch(memory.Sources[link]) >= 0
                ? 1
                : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Examples Collect(Lesson lesson, Outlook outlook, int most, SeededRandom random)
    {
        LinkMemory memory = lesson.Before.Links;
        int[] sample = EvenSample.Positions(memory.Count, most, random);
        var examples = new Examples(FeatureCount, sample.Length);
        int target = 0;
        float weight = lesson.Weight;
        foreach (int link in sample)
        {
            while (memory.Starts[target + 1] <= link)
            {
                target++;
            }

            Span<float> features = examples.Add(
                lesson.After.SourcesOf(target).BinarySearch(memory.Sources[link]) >= 0 ? 1 : 0,
                weight
            );
            DescribeLink(outlook, target, link, features);
            outlook.Incoming[target].Describe(features[TargetStart..]);
            outlook.Outgoing[memory.Sources[link]].Describe(features[SourceStart..]);
        }

        return examples;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Contribution(in SideOutlook side, int start, Span<float> scratch)
    {
        side.Describe(scratch);
        float total = 0;
        for (int i = 0; i < SideOutlook.FeatureCount; i++)
        {
            total += score.Contribution(start + i, scratch[i]);
        }

        return total;
    }
}
