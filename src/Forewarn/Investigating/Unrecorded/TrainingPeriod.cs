namespace Forewarn;

/// <summary>Examples from one past period: what was known before it, and what would have transmitted in it.</summary>
internal sealed class TrainingPeriod
{
    /// <summary>About the most examples of each outcome. The rest are thinned out, and those kept weigh more.</summary>
    private const double MostOfEachOutcome = 1200;

    /// <summary>Unused links that were lately active teach more than the many dormant ones.</summary>
    private const double LatelyActiveBoost = 6;

    private const int LatelyInPeriods = 4;

    private readonly PastContacts past;
    private readonly StepClock clock;
    private readonly ForecastPeriod period;
    private readonly ActivityFeatures features;
    private readonly SeededRandom random;
    private readonly double importance;

    /// <summary>The hazard is for each unit of weight. The importance multiplies the weight of every example.</summary>
    public TrainingPeriod(
        PastContacts past,
        CandidateLinks candidates,
        StepClock clock,
        ForecastPeriod period,
        double hazard,
        double importance,
        bool seesSeasons
    )
    {
        this.past = past;
        this.clock = clock;
        this.period = period;
        this.importance = importance;
        features = new ActivityFeatures(past, clock, period, period.Length, seesSeasons);
        random = new SeededRandom(0, "training examples");

        var onLink = LargePages.Cleared<float>(candidates.Count);
        var toNew = new float[past.NodeCount];
        var fromNew = new float[past.NodeCount];
        for (int link = 0; link < past.LinkCount; link++)
        {
            float chance = ChanceOfTransmission(link, hazard);
            if (chance == 0)
            {
                continue;
            }

            if (IsCandidate(candidates, link))
            {
                onLink[link] = chance;
                UsedLinks++;
                OnLinks += chance;
            }
            else if (features.IsKnown(past.Sources[link]) && features.IsKnown(past.Targets[link]))
            {
                toNew[past.Sources[link]] += chance;
                fromNew[past.Targets[link]] += chance;
                NewLinks++;
                OnNewLinks += chance;
            }
        }

        Links = LinkExamples(candidates, onLink);
        Sources = NodeExamples(toNew, isSource: true);
        Targets = NodeExamples(fromNew, isSource: false);
    }

    public int UsedLinks { get; }

    public int NewLinks { get; }

    /// <summary>The known links that would have transmitted.</summary>
    public double OnLinks { get; }

    public double OnNewLinks { get; }

    public TrainingExamples Links { get; }

    public TrainingExamples Sources { get; }

    public TrainingExamples Targets { get; }

    private bool IsCandidate(CandidateLinks candidates, int candidate) =>
        features.IsKnownLink(candidates.LinkOf(candidate)) || features.IsKnownLink(candidates.ReverseOf(candidate));

    /// <summary>Contacts come in bursts, so this is learned directly and not from their expected number.</summary>
    private float ChanceOfTransmission(int link, double hazard)
    {
        ReadOnlySpan<double> times = past.TimesOf(link);
        double weight = 0;
        for (int i = times.Length - 1; i >= 0 && clock.StepOf(times[i]) >= period.Start; i--)
        {
            weight += clock.StepOf(times[i]) < period.End ? past.WeightsOf(link)[i] : 0;
        }

        return weight > 0 ? (float)-double.ExpM1(-hazard * weight) : 0;
    }

    private bool WasLatelyActive(int link)
    {
        foreach (double time in link < 0 ? [] : past.TimesOf(link))
        {
            int age = period.Origin - clock.StepOf(time);
            if (age > 0 && age <= LatelyInPeriods * period.Length)
            {
                return true;
            }
        }

        return false;
    }

    private TrainingExamples LinkExamples(CandidateLinks candidates, float[] outcomes)
    {
        double usedShare = MostOfEachOutcome / Math.Max(1, UsedLinks);
        double unusedShare = MostOfEachOutcome / candidates.Count;
        List<(int Candidate, double Share)> kept = [];
        for (int candidate = 0; candidate < candidates.Count; candidate++)
        {
            double draw = random.NextDouble();
            double share = outcomes[candidate] > 0 ? usedShare : LatelyActiveBoost * unusedShare;
            if (draw < share && outcomes[candidate] == 0 && !WasLatelyActive(candidates.LinkOf(candidate)))
            {
                share = unusedShare;
            }

            if (draw < share && IsCandidate(candidates, candidate))
            {
                kept.Add((candidate, Math.Min(1, share)));
            }
        }

        var examples = new TrainingExamples(ActivityFeatures.LinkFeatureCount, kept.Count);
        foreach (var (candidate, share) in kept)
        {
            Span<float> values = examples.Add(outcomes[candidate], (float)(importance / share));
            features.DescribeLink(candidates, candidate, values);
        }

        return examples;
    }

    private TrainingExamples NodeExamples(float[] outcomes, bool isSource)
    {
        int[] known = [.. Enumerable.Range(0, past.NodeCount).Where(features.IsKnown)];
        double total = known.Sum(node => (double)outcomes[node]);
        List<(int Node, double Share)> kept = [];
        foreach (int node in known)
        {
            // In proportion to the outcome, so that no market is thinned out.
            double share = MostOfEachOutcome * ((1.0 / known.Length) + (total > 0 ? outcomes[node] / total : 0));
            if (random.Chance(share))
            {
                kept.Add((node, Math.Min(1, share)));
            }
        }

        var examples = new TrainingExamples(ActivityFeatures.NodeFeatureCount, kept.Count);
        foreach (var (node, share) in kept)
        {
            features.DescribeNode(node, isSource, examples.Add(outcomes[node], (float)(importance / share)));
        }

        return examples;
    }
}
