using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>Learns whether a remembered link will be used again in the next window.</summary>
internal sealed class LinkModel
{
    private const int MostExamples = 40_000;
    private const int NodesPerJob = 1 << 14;
    private const int SeasonFeature = RememberedLink.FeatureCount;
    private const int TargetStart = SeasonFeature + 1;
    private const int SourceStart = TargetStart + ExpectedActivity.FeatureCount;
    private const int FeatureCount = SourceStart + ExpectedActivity.FeatureCount;

    private readonly LinearScore score;

    /// <summary>Fits on the training windows, given the expectations for the nodes before each.</summary>
    public LinkModel(TrainingWindow[] training, NodeExpectations[] expectationsByOrigin, int seed)
    {
        var examples = new TrainingExamples[training.Length];
        for (int i = 0; i < training.Length; i++)
        {
            var random = new SeededRandom(seed, "links to learn from", training[i].Age);
            examples[i] = Collect(training[i], expectationsByOrigin[i], MostExamples / training.Length, random);
        }

        score = RidgeRegression.Logistic(examples, NodeModel.Penalty);
    }

    /// <summary>The chance of each link of the <see cref="LinkMemory"/>.</summary>
    public float[] Expect(NodeExpectations expectations, Work work)
    {
        int[] known = expectations.Known.Known;
        float[] chances = LargePages.Uninitialized<float>(expectations.Known.Links.Count);
        float[] asSource = ContributionsAsSource(expectations);
        work.Unreported()
            .ForStretches("", known.Length, NodesPerJob, (first, end) =>
                ExpectInto(known.AsSpan(first..end), expectations, asSource, chances)
            );
        return chances;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] ContributionsAsSource(NodeExpectations expectations)
    {
        Span<float> features = new float[TargetStart];
        float[] asSource = new float[expectations.Known.NodeCount];
        foreach (int node in expectations.Known.Known)
        {
            asSource[node] = Contribution(expectations.Outgoing[node], SourceStart, features);
        }

        return asSource;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ExpectInto(ReadOnlySpan<int> targets, NodeExpectations expectations, float[] asSource, float[] chances)
    {
        LinkMemory memory = expectations.Known.Links;
        int firstLink = memory.Starts[targets[0]];
        Span<float> scores = chances.AsSpan(firstLink..memory.Starts[targets[^1] + 1]);

        // Three short loops, which the processor overlaps far better than one long one.
        ScoreOwnPasts(memory.Links.AsSpan(firstLink, scores.Length), scores);
        Span<float> features = stackalloc float[ExpectedActivity.FeatureCount];
        foreach (int node in targets)
        {
            float asTarget = Contribution(expectations.Incoming[node], TargetStart, features);
            int end = memory.Starts[node + 1];
            for (int link = memory.Starts[node]; link < end; link++)
            {
                float bySeason = score.Contribution(SeasonFeature, WasInSeason(expectations, node, link));
                chances[link] = chances[link] + bySeason + asTarget + asSource[memory.Sources[link]];
            }
        }

        foreach (ref float logOdds in scores)
        {
            logOdds = LinearScore.Probability(logOdds);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScoreOwnPasts(ReadOnlySpan<RememberedLink> links, Span<float> scores)
    {
        Span<float> features = stackalloc float[RememberedLink.FeatureCount];
        for (int i = 0; i < links.Length; i++)
        {
            links[i].Describe(features);
            scores[i] = score.Of(features);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float WasInSeason(NodeExpectations expectations, int target, int link)
    {
        bool wasInSeason =
            expectations.Features.Seasonal
            && expectations.Known.SameSeason!.SourcesOf(target).BinarySearch(expectations.Known.Links.Sources[link])
                >= 0;
        return wasInSeason ? 1 : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static TrainingExamples Collect(
        TrainingWindow window,
        NodeExpectations expectations,
        int most,
        SeededRandom random
    )
    {
        LinkMemory memory = window.Before.Links;
        int[] sample = EvenSample.Positions(memory.Count, most, random);
        var examples = new TrainingExamples(FeatureCount, sample.Length);
        int target = 0;
        float weight = window.Weight;
        foreach (int link in sample)
        {
            while (memory.Starts[target + 1] <= link)
            {
                target++;
            }

            bool recurred = window.After.SourcesOf(target).BinarySearch(memory.Sources[link]) >= 0;
            Span<float> features = examples.Add(recurred ? 1 : 0, weight);
            memory.Links[link].Describe(features);
            features[SeasonFeature] = WasInSeason(expectations, target, link);
            expectations.Incoming[target].Describe(features[TargetStart..]);
            expectations.Outgoing[memory.Sources[link]].Describe(features[SourceStart..]);
        }

        return examples;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Contribution(in ExpectedActivity side, int start, Span<float> scratch)
    {
        side.Describe(scratch);
        float total = 0;
        for (int i = 0; i < ExpectedActivity.FeatureCount; i++)
        {
            total += score.Contribution(start + i, scratch[i]);
        }

        return total;
    }
}
