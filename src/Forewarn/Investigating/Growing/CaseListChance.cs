namespace Forewarn;

/// <summary>
/// The chance of the case list given an outbreak that infects every case in time, up to a constant. It is that of
/// <see cref="Detection"/>, with the chances of being found and the delay summed out.
/// </summary>
internal sealed class CaseListChance(OutbreakModel model)
{
    /// <summary>The delay is summed over so many values on each side of the usual one, two to a doubling.</summary>
    private const int DelaysOnEachSide = 18;

    private static readonly double LeastFirstChance = -double.ExpM1(-Detection.LeastFirstCost);

    // Each as a multiple of the usual delay, with its share of the exponential prior.
    private static readonly (double Multiple, double Share)[] Delays =
    [
        .. Enumerable
            .Range(-DelaysOnEachSide, (2 * DelaysOnEachSide) + 1)
            .Select(place => double.Exp2(place / 2.0))
            .Select(multiple => (multiple, multiple * Math.Exp(-multiple))),
    ];

    private readonly CaseSteps steps = new(model);
    private readonly int[] unfound = new int[model.Clock.Today + 1];
    private readonly double usualDelay = Detection.UsualDelayInLookbacks * model.Clock.Lookback;

    public double Of(List<Transmission> infections)
    {
        double costOfResults = 0;
        Array.Clear(unfound);
        foreach (Transmission infection in infections)
        {
            steps.AddUnfound(infection.Receiver, infection.Time, unfound);
            if (model.Evidence.Of(infection.Receiver) is NodeEvidence known)
            {
                costOfResults += model.Evidence.CostOfResults(known, infection.Time);
            }
        }
        CaseSteps.Accumulate(unfound);
        return Math.Exp(-costOfResults) * OfFirstStep(steps.Found[steps.First], unfound[steps.First]) * OfLaterSteps();
    }

    private static double OfFirstStep(int found, int missed)
    {
        // The least chance of being found holds as often as a test at that chance would find fewer than were.
        double ofCount = Math.Exp(-Detection.LeastFirstCost * (found + missed));
        double ofFewer = 0;
        double choices = 1;
        for (int count = 0; count < found; count++)
        {
            ofFewer += ofCount;
            ofCount *= (found + missed - count) / (count + 1.0) * LeastFirstChance / (1 - LeastFirstChance);
            choices *= found + missed - count;
        }
        return ofFewer / choices;
    }

    private double OfLaterSteps()
    {
        if (steps.Last == steps.First)
        {
            return 1;
        }
        double total = 0;
        foreach (var (multiple, share) in Delays)
        {
            double delay = multiple * usualDelay;
            double chance = share;
            for (int step = steps.First + 1; step <= steps.Last; step++)
            {
                double choices = 1;
                for (int count = 0; count <= steps.Found[step]; count++)
                {
                    choices *= unfound[step] + delay + count;
                }
                chance *= delay / choices;
            }
            total += chance;
        }
        return total;
    }
}
