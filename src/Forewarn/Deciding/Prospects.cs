using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>
/// What a visit to each of the likelier nodes would find and prevent on the coming days, given that the visits which
/// are already planned find nothing.
/// </summary>
internal sealed class Prospects
{
    private const int RatesAveraged = 8;

    /// <summary>The planned negatives move a node's chance as far as its futures show, beside so many that do not.</summary>
    private const double FuturesOfNoChange = 10;

    private readonly Investigation investigation;
    private readonly Future[] futures;
    private readonly Dictionary<int, Candidate> candidates = [];
    private readonly Dictionary<int, Day> days = [];

    // By future, the chance that the planned visits find nothing in it.
    private readonly double[] weights;
    private double meanWeight = 1;

    public Prospects(Investigation investigation, IEnumerable<int> nodes)
    {
        this.investigation = investigation;
        futures = investigation.Inference.Futures.Current;
        weights = [.. futures.Select(_ => 1.0)];
        Rates[] rates =
        [
            .. Enumerable
                .Range(0, RatesAveraged)
                .Select(each => futures[each * futures.Length / RatesAveraged].Scenario.Rates),
        ];
        foreach (int node in nodes)
        {
            candidates[node] = new Candidate(
                investigation.Risks.ByPeriod[node],
                rates.Average(each => SentBy(node, each))
            );
        }

        foreach (var (number, future) in futures.Index())
        {
            foreach (Fate fate in future.Fates)
            {
                candidates.GetValueOrDefault(fate.Node)?.Fates.Add((number, fate));
            }
        }
    }

    public IEnumerable<int> Nodes => candidates.Keys;

    /// <summary>The chance that a test on this step finds an infection that nobody has reported.</summary>
    public double ChanceOf(int node, int step) =>
        Math.Min(
            1,
            Vector512.Dot(
                candidates.GetValueOrDefault(node)?.ByPeriod ?? investigation.Risks.ByPeriod[node],
                DayOf(step).Found
            ) * ShiftOf(node)
        );

    /// <summary>The transmissions that it would prevent, by being found sooner than by its signs.</summary>
    public double PreventedAt(int node, int step) =>
        Vector512.Dot(candidates[node].ByPeriod, DayOf(step).Gained) * candidates[node].Sent * ShiftOf(node);

    /// <summary>Takes it that a visit finds nothing, which bears on that node and on those that share its risks.</summary>
    public void AssumeNegative(int node, int step)
    {
        if (!candidates.TryGetValue(node, out Candidate? candidate))
        {
            return;
        }

        foreach (var (future, fate) in candidate.Fates)
        {
            weights[future] *= 1 - Seen(futures[future].Scenario, fate, step);
        }

        Floats16 missed = candidate.ByPeriod * (Floats16.One - DayOf(step).Seen);
        candidate.ByPeriod = missed / Math.Max(1e-3f, 1 - Vector512.Sum(candidate.ByPeriod - missed));
        candidate.IsVisited = true;
        meanWeight = Math.Max(1e-100, weights.Average());
        foreach (Candidate other in candidates.Values)
        {
            other.Shift = null;
        }
    }

    private double ShiftOf(int node)
    {
        if (candidates.GetValueOrDefault(node) is not { IsVisited: false } candidate)
        {
            return 1;
        }

        if (candidate.Shift is null)
        {
            double sum = 0;
            candidate.Fates.ForEach(each => sum += weights[each.Future]);

            // Many negatives leave the weight on few futures, which then say little.
            double doubt = FuturesOfNoChange / Math.Max(0.02, meanWeight);
            candidate.Shift = ((sum / meanWeight) + doubt) / (candidate.Fates.Count + doubt);
        }

        return candidate.Shift.Value;
    }

    private double SentBy(int node, Rates rates)
    {
        OutbreakModel model = investigation.Model;
        bool isFree = model.Evidence[node].Stopped == NodeHistory.Never;
        double local = model.Local?.Reaches(node) ?? false ? rates.LocalTotalOf(node) : 0;
        double contacts = model.Unrecorded?.Missing[model.End] > 0 ? rates.ContactTotalOf(node) : 0;
        return isFree ? rates.Drift[model.End] * (local + contacts) : 0;
    }

    private Day DayOf(int step)
    {
        if (!days.TryGetValue(step, out Day day))
        {
            RiskEstimate risks = investigation.Risks;
            double Found(Scenario scenario, Fate fate) => fate.Spell.Found > step ? Seen(scenario, fate, step) : 0;
            day = days[step] = new Day(
                risks.ShareByPeriod(futures, (scenario, fate) => Seen(scenario, fate, step)),
                risks.ShareByPeriod(futures, Found),
                risks.ShareByPeriod(futures, (scenario, fate) =>
                    Found(scenario, fate) * StepsGained(scenario, fate, step)
                )
            );
        }

        return day;
    }

    private double Seen(Scenario scenario, in Fate fate, int step) =>
        step < fate.Infection.Step
            ? 0
            : investigation.Options.Sensitivity * scenario.Rates.Course.Testable[step - fate.Infection.Step];

    /// <summary>The steps at full strength between now and its report. One past the horizon takes the usual wait more.</summary>
    private double StepsGained(Scenario scenario, in Fate fate, int step)
    {
        int infected = fate.Infection.Step;
        int last = investigation.Clock.Last;
        double beyond = fate.Spell.Found > last ? Math.Min(1 / scenario.Reporting, investigation.Clock.Lookback) : 0;
        return scenario.Rates.Course.SignsBetween(
                Math.Max(0, step + 1 - infected),
                Math.Min(last, fate.Spell.Found) + 1 - infected
            ) + beyond;
    }

    /// <summary>By the period of an infection: the chance that a test sees it, that it is news too, and what that gains.</summary>
    private readonly record struct Day(Floats16 Seen, Floats16 Found, Floats16 Gained);

    private sealed class Candidate(Floats16 byPeriod, double sent)
    {
        public Floats16 ByPeriod { get; set; } = byPeriod;

        public double Sent => sent;

        public List<(int Future, Fate Fate)> Fates { get; } = [];

        public bool IsVisited { get; set; }

        public double? Shift { get; set; }
    }
}
