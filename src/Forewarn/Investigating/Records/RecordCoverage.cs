namespace Forewarn;

/// <summary>Where the complete records end, and how much of each later step's contacts is still missing.</summary>
internal sealed class RecordCoverage
{
    private const int ComparedSteps = 28;
    private const int RhythmCycles = 8;
    private const double PartialBelowShare = 0.5;

    /// <summary>With no earlier year to show the seasons, a fall must be deeper than a season's would be.</summary>
    private const double PartialBelowShareInFirstYear = 0.25;

    private const double FewestExpected = 30;
    private const double RhythmPriorContacts = 10;
    private const int DaysInWholeWeeksOfYear = 364;
    private const int MostRecentSteps = 20_000;

    // By step, counted back from the last. The final place takes all that are older.
    private readonly int[] counts;
    private readonly int firstStep;
    private readonly int lastStep;
    private readonly int stepsPerYear;
    private readonly double[] rhythm;

    public RecordCoverage(PastContacts past, StepClock clock, Moment? completeUntil)
    {
        firstStep = clock.StepOf(past.FirstTime);
        lastStep = clock.StepOf(past.LastTime);
        stepsPerYear = clock.HasDates ? (int)(DaysInWholeWeeksOfYear * clock.StepsPerDay) : int.MaxValue / 2;
        counts = new int[Math.Min((long)lastStep - firstStep, MostRecentSteps) + 2];
        for (int link = 0; link < past.LinkCount; link++)
        {
            foreach (double time in past.TimesOf(link))
            {
                counts[Math.Min((long)lastStep - clock.StepOf(time), counts.Length - 1)]++;
            }
        }

        int? statedEnd = completeUntil is Moment until ? clock.StepOf(StepClock.EndOf(until)) + 1 : null;
        rhythm = Rhythm(CycleLength(clock), Math.Min(statedEnd ?? int.MaxValue, lastStep + 1));
        FirstIncomplete = Math.Min(statedEnd ?? DetectFirstIncomplete(), clock.Today + 1);
    }

    /// <summary>The first step for which contacts are missing.</summary>
    public int FirstIncomplete { get; }

    /// <summary>Whether some steps have a part of their contacts on record.</summary>
    public bool HasPartialSteps => FirstIncomplete <= lastStep;

    /// <summary>The contacts that are missing from a step, as a multiple of an average step's.</summary>
    public double Missing(int step)
    {
        if (step < FirstIncomplete)
        {
            return 0;
        }

        double expected = step > lastStep ? 0 : Expected(FirstIncomplete, step, step + 1);
        double onRecord = expected > 0 ? Math.Min(1, CountOn(step) / expected) : 0;
        return (1 - onRecord) * RhythmAt(step);
    }

    /// <summary>The days of a week or the hours of a day; 1 when steps are neither.</summary>
    private static int CycleLength(StepClock clock) =>
        (clock.HasDates, clock.StepsPerDay) switch
        {
            (true, 1) => 7,
            (true, 24) => 24,
            _ => 1,
        };

    private int CountOn(int step) =>
        step <= lastStep && (long)lastStep - step < counts.Length - 1 ? counts[lastStep - step] : 0;

    private double Count(int from, int end) => Enumerable.Range(from, end - from).Sum(CountOn);

    private double RhythmAt(int step) => rhythm[((step % rhythm.Length) + rhythm.Length) % rhythm.Length];

    /// <summary>How busy each part of the cycle has lately been, with a mean of 1.</summary>
    private double[] Rhythm(int cycle, int end)
    {
        var busy = new double[cycle];
        Array.Fill(busy, RhythmPriorContacts);
        int cycles = (int)Math.Clamp(((long)end - firstStep) / cycle, 0, RhythmCycles);
        for (int step = end - (cycles * cycle); step < end; step++)
        {
            busy[((step % cycle) + cycle) % cycle] += CountOn(step);
        }

        double mean = busy.Average();
        return Array.ConvertAll(busy, count => count / mean);
    }

    /// <summary>The contacts that some steps would have, at the pace of the steps before a given one.</summary>
    private double Expected(int paceBefore, int from, int end)
    {
        int compared = (int)Math.Clamp((long)paceBefore - firstStep, 1, ComparedSteps);
        double pace = Count(paceBefore - compared, paceBefore) / compared;
        return pace * Enumerable.Range(from, end - from).Sum(RhythmAt);
    }

    /// <summary>Records trail off when the latest are reported late. It looks for the clearest such fall.</summary>
    private int DetectFirstIncomplete()
    {
        int end = lastStep + 1;
        int clearest = end;
        double bestEvidence = 0;
        for (int from = lastStep; from >= end - ComparedSteps && from - ComparedSteps >= firstStep; from--)
        {
            double expected = Expected(from, from, end);
            bool hasYearBefore = (long)from - stepsPerYear >= firstStep;
            if (hasYearBefore)
            {
                // A lull that was there a year ago is the season's, or a holiday's.
                expected = Math.Min(expected, Count(from - stepsPerYear, end - stepsPerYear));
            }

            double seen = Count(from, end);
            double evidence = expected - seen + (seen * Math.Log(seen / expected));
            if (
                expected >= FewestExpected
                && seen < (hasYearBefore ? PartialBelowShare : PartialBelowShareInFirstYear) * expected
                && evidence > bestEvidence
            )
            {
                bestEvidence = evidence;
                clearest = from;
            }
        }

        return clearest;
    }
}
