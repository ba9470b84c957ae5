using System.Numerics;
using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>What the records before a period's origin say about each link and node, as inputs to regressions.</summary>
internal sealed class ActivityFeatures
{
    public const int NodeFeatureCount = 18;
    public const int LinkFeatureCount = 27;
    public const double SeasonSpreadInDays = 14;

    private const int MostAges = 20_000;

    /// <summary>Added before a logarithm, so that no activity is a finite step below a little.</summary>
    private const float Floor = 0.02f;

    private static readonly Vector4 HalfLivesInPeriods = new(0.25f, 1, 4, 16);

    private readonly PastContacts past;
    private readonly StepClock clock;
    private readonly int origin;
    private readonly AgeWeights[] weightsByAge;
    private readonly Activity[] asSource;
    private readonly Activity[] asTarget;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ActivityFeatures(PastContacts past, StepClock clock, ForecastPeriod period, int usualLength)
    {
        this.past = past;
        this.clock = clock;
        origin = period.Origin;
        weightsByAge = new AgeWeights[Math.Clamp((long)origin - clock.StepOf(past.FirstTime) + 1, 2, MostAges)];
        for (int age = 1; age < weightsByAge.Length; age++)
        {
            weightsByAge[age] = WeightsAt(age, period, usualLength);
        }

        asSource = new Activity[past.NodeCount];
        asTarget = new Activity[past.NodeCount];
        for (int link = 0; link < past.LinkCount; link++)
        {
            Activity activity = ActivityOf(link);
            asSource[past.Sources[link]].Add(activity);
            asTarget[past.Targets[link]].Add(activity);
        }
    }

    public bool IsKnown(int node) => asSource[node].Count + asTarget[node].Count > 0;

    /// <summary>Whether a link, which may be −1, has a contact before the origin.</summary>
    public bool IsKnownLink(int link) => link >= 0 && clock.StepOf(past.TimesOf(link)[0]) < origin;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DescribeNode(int node, bool isSource, Span<float> features)
    {
        ref Activity own = ref isSource ? ref asSource[node] : ref asTarget[node];
        ref Activity other = ref isSource ? ref asTarget[node] : ref asSource[node];
        Logs(own.Recent).CopyTo(features);
        Logs(own.RecentFirsts).CopyTo(features[4..]);
        Logs(other.Recent).CopyTo(features[8..]);
        Logs(new Vector4(own.InSeason, own.Count, own.Links, Math.Max(own.Age, other.Age))).CopyTo(features[12..]);
        features[16] = own.Count > 0 ? 1 : 0;
        features[17] = MathF.Sqrt(own.Freshness);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DescribeLink(CandidateLinks candidates, int candidate, Span<float> features)
    {
        int link = candidates.LinkOf(candidate);
        int reverse = candidates.ReverseOf(candidate);
        Activity own = link < 0 ? default : ActivityOf(link);
        Activity back = reverse < 0 ? default : ActivityOf(reverse);
        ref Activity source = ref asSource[candidates.Sources[candidate]];
        ref Activity target = ref asTarget[candidates.Targets[candidate]];

        Logs(own.Recent).CopyTo(features);
        Logs(new Vector4(own.InSeason, own.InLastSeason, own.Count, own.Age)).CopyTo(features[4..]);
        Logs(new Vector4(source.Recent.X, source.Recent.Z, source.InSeason, source.Links)).CopyTo(features[8..]);
        Logs(new Vector4(target.Recent.X, target.Recent.Z, target.InSeason, target.Links)).CopyTo(features[12..]);
        // Contacts for each link measure loyalty: a node that keeps its partners has many.
        Logs(new Vector4(source.Count, target.Count, back.Recent.X, back.Recent.Z)).CopyTo(features[16..]);
        Logs(new Vector4(source.Recent.Y, target.Recent.Y, own.Freshness * 100, MeanWeight(link)))
            .CopyTo(features[20..]);
        features[24] = own.Count > 1 ? 1 : 0;
        features[25] = own.Count > 0 ? 1 : 0;
        features[26] = MathF.Sqrt(own.Freshness);
    }

    private static Vector4 Logs(Vector4 values) => Vector4.Log(values + new Vector4(Floor));

    private AgeWeights WeightsAt(int age, ForecastPeriod period, int usualLength)
    {
        var fading = Vector4.Exp(-age * MathF.Log(2) / usualLength * (Vector4.One / HalfLivesInPeriods));
        double daysBeforeMiddle = (period.Start + (period.Length / 2.0) - (origin - age)) / clock.StepsPerDay;
        double years = Math.Round(daysBeforeMiddle / FlowTable.DaysPerYear);
        if (years < 1)
        {
            return new AgeWeights(fading, 0, 0);
        }

        double offset = daysBeforeMiddle - (years * FlowTable.DaysPerYear);
        double spread = double.Hypot(SeasonSpreadInDays, period.Length / clock.StepsPerDay / Math.Sqrt(12));
        float inSeason = (float)Math.Exp(-0.5 * offset * offset / (spread * spread));
        bool isLatestYear = age / clock.StepsPerDay < FlowTable.DaysPerYear + (3 * spread);
        return new AgeWeights(fading, inSeason, isLatestYear ? inSeason : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Activity ActivityOf(int link)
    {
        Activity activity = default;
        int previousAge = int.MaxValue;
        foreach (double time in past.TimesOf(link))
        {
            int age = origin - clock.StepOf(time);
            if (age <= 0 || age == previousAge)
            {
                continue;
            }

            ref AgeWeights weights = ref weightsByAge[Math.Min(age, weightsByAge.Length - 1)];
            if (activity.Count == 0)
            {
                activity.RecentFirsts = weights.Fading;
                activity.Links = 1;
                activity.Age = age;
            }

            activity.Recent += weights.Fading;
            activity.InSeason += weights.InSeason;
            activity.InLastSeason += weights.InLastSeason;
            activity.Count++;
            activity.Freshness = 1f / age;
            previousAge = age;
        }

        return activity;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float MeanWeight(int link)
    {
        if (link < 0)
        {
            return 0;
        }

        ReadOnlySpan<double> times = past.TimesOf(link);
        ReadOnlySpan<float> weights = past.WeightsOf(link);
        float total = 0;
        int count = 0;
        while (count < times.Length && clock.StepOf(times[count]) < origin)
        {
            total += weights[count];
            count++;
        }

        return total / Math.Max(1, count);
    }

    private readonly record struct AgeWeights(Vector4 Fading, float InSeason, float InLastSeason);
}
