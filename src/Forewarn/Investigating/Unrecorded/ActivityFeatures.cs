using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>What the records before a period's origin say about each link and node, as inputs to regressions.</summary>
internal sealed class ActivityFeatures
{
    public const int NodeFeatureCount = 18;
    public const int LinkFeatureCount = OwnFeatureCount + (2 * EndFeatureCount);

    // A link's features are its own, then its source's, then its target's.
    private const int OwnFeatureCount = 15;
    private const int EndFeatureCount = 6;
    private const double SeasonSpreadInDays = 14;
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

    public ActivityFeatures(
        PastContacts past,
        StepClock clock,
        ForecastPeriod period,
        int usualLength,
        bool seesSeasons
    )
    {
        this.past = past;
        this.clock = clock;
        origin = period.Origin;
        weightsByAge = new AgeWeights[Math.Clamp((long)origin - clock.StepOf(past.FirstTime) + 1, 2, MostAges)];
        for (int age = 1; age < weightsByAge.Length; age++)
        {
            weightsByAge[age] = WeightsAt(age, period, usualLength, seesSeasons);
        }

        asSource = LargePages.Cleared<Activity>(past.NodeCount);
        asTarget = LargePages.Cleared<Activity>(past.NodeCount);
        for (int link = 0; link < past.LinkCount; link++)
        {
            Activity activity = ActivityOf(link);
            asSource[past.Sources[link]].Add(activity);
            asTarget[past.Targets[link]].Add(activity);
        }
    }

    /// <summary>Whether the records reach back past this period's time of year, a year before.</summary>
    public static bool HasSeasonOf(ForecastPeriod period, PastContacts past, StepClock clock) =>
        (period.Start - clock.StepOf(past.FirstTime)) / clock.StepsPerDay
        >= FlowTable.DaysPerYear + (2 * SeasonSpreadInDays);

    public bool IsKnown(int node) => asSource[node].Count + asTarget[node].Count > 0;

    /// <summary>Whether a link, which may be −1, has a contact before the origin.</summary>
    public bool IsKnownLink(int link) => link >= 0 && clock.StepOf(past.TimesOf(link)[0]) < origin;

    public void DescribeNode(int node, bool isSource, Span<float> features)
    {
        ref Activity own = ref isSource ? ref asSource[node] : ref asTarget[node];
        ref Activity other = ref isSource ? ref asTarget[node] : ref asSource[node];
        var totals = new Vector4(own.InSeason, own.Count, own.Links, Math.Max(own.Age, other.Age));
        Logs(own.Recent, own.RecentFirsts).CopyTo(features);
        Logs(other.Recent, totals).CopyTo(features[8..]);
        features[16] = own.Count > 0 ? 1 : 0;
        features[17] = MathF.Sqrt(own.Freshness);
    }

    public void DescribeLink(CandidateLinks candidates, int candidate, Span<float> features)
    {
        int link = candidates.LinkOf(candidate);
        int reverse = candidates.ReverseOf(candidate);
        Activity own = link < 0 ? default : ActivityOf(link);
        Activity back = reverse < 0 ? default : ActivityOf(reverse);
        var rest = new Vector4(back.Recent.X, back.Recent.Z, own.Freshness * 100, MeanWeight(link));
        Logs(own.Recent, new Vector4(own.InSeason, own.InLastSeason, own.Count, own.Age)).CopyTo(features);
        Logs(rest, Vector4.One).GetLower().CopyTo(features[8..]);
        features[12] = own.Count > 1 ? 1 : 0;
        features[13] = own.Count > 0 ? 1 : 0;
        features[14] = MathF.Sqrt(own.Freshness);
        DescribeEnd(asSource[candidates.Sources[candidate]], features[OwnFeatureCount..]);
        DescribeEnd(asTarget[candidates.Targets[candidate]], features[(OwnFeatureCount + EndFeatureCount)..]);
    }

    private static void DescribeEnd(in Activity end, Span<float> features)
    {
        // Contacts for each link measure loyalty: a node that keeps its partners has many.
        Vector256<float> logs = Logs(end.Recent with { W = end.InSeason }, new Vector4(end.Links, end.Count, 1, 1));
        logs.GetLower().CopyTo(features);
        features[4] = logs[4];
        features[5] = logs[5];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Logs(Vector4 first, Vector4 second) =>
        Vector256.Log(Vector256.Create(first.AsVector128(), second.AsVector128()) + Vector256.Create(Floor));

    private AgeWeights WeightsAt(int age, ForecastPeriod period, int usualLength, bool seesSeasons)
    {
        var fading = Vector4.Exp(-age * MathF.Log(2) / usualLength * (Vector4.One / HalfLivesInPeriods));
        double daysBeforeMiddle = (period.Start + (period.Length / 2.0) - (origin - age)) / clock.StepsPerDay;
        double years = Math.Round(daysBeforeMiddle / FlowTable.DaysPerYear);
        if (years < 1 || !seesSeasons)
        {
            return new AgeWeights(fading, 0, 0);
        }

        double offset = daysBeforeMiddle - (years * FlowTable.DaysPerYear);
        double spread = double.Hypot(SeasonSpreadInDays, period.Length / clock.StepsPerDay / Math.Sqrt(12));
        float inSeason = (float)Math.Exp(-0.5 * offset * offset / (spread * spread));
        bool isLatestYear = age / clock.StepsPerDay < FlowTable.DaysPerYear + (3 * spread);
        return new AgeWeights(fading, inSeason, isLatestYear ? inSeason : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Activity ActivityOf(int link)
    {
        ReadOnlySpan<double> times = past.TimesOf(link);
        int firstAge = origin - clock.StepOf(times[0]);
        if (firstAge <= 0)
        {
            return default;
        }

        ref AgeWeights first = ref WeightsOf(firstAge);
        var (recent, inSeason, inLastSeason) = first;
        int count = 1;
        int lastAge = firstAge;
        foreach (double time in times[1..])
        {
            int age = origin - clock.StepOf(time);
            if (age > 0 && age != lastAge)
            {
                ref AgeWeights weights = ref WeightsOf(age);
                recent += weights.Fading;
                inSeason += weights.InSeason;
                inLastSeason += weights.InLastSeason;
                count++;
                lastAge = age;
            }
        }

        return new Activity
        {
            Recent = recent,
            RecentFirsts = first.Fading,
            InSeason = inSeason,
            InLastSeason = inLastSeason,
            Count = count,
            Links = 1,
            Freshness = 1f / lastAge,
            Age = firstAge,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref AgeWeights WeightsOf(int age) => ref weightsByAge[Math.Min(age, weightsByAge.Length - 1)];

    private float MeanWeight(int link)
    {
        ReadOnlySpan<double> times = link < 0 ? [] : past.TimesOf(link);
        float total = 0;
        int count = 0;
        for (; count < times.Length && clock.StepOf(times[count]) < origin; count++)
        {
            total += past.WeightsOf(link)[count];
        }

        return total / Math.Max(1, count);
    }

    private readonly record struct AgeWeights(Vector4 Fading, float InSeason, float InLastSeason);
}
