using static Forewarn.Reports.InvestigationWording;

namespace Forewarn.Reports;

/// <summary>A comparison of policies in sentences.</summary>
internal static class PolicyWording
{
    public static string Mean(Interval count) =>
        $"{(count.Mean < 0 ? "-" : "")}{Words.Amount(Math.Round(Math.Abs(count.Mean), 1))} ({Range(count)})";

    public static string Lead(Investigation investigation) =>
        $"From tomorrow to {When(investigation.Clock.At(investigation.Clock.Last))}, as means with 90% ranges{Unsettled(investigation)}. "
        + "Every policy meets the same outbreaks and the same luck.";

    /// <summary>What the comparison takes for granted, and has not learned.</summary>
    public static IEnumerable<string> Assumed(Investigation investigation, PolicyOutcome[] outcomes)
    {
        Policy[] policies = Array.ConvertAll(outcomes, outcome => outcome.Policy);
        Practice practice = investigation.Inference.Futures.Practice;
        yield return InvestigationWording.Practice(investigation);
        yield return "Assumed: each policy is carried out in full from tomorrow, and changes neither reporting nor the care that people take.";
        if (practice.Isolating is not null && policies.Any(policy => policy.CullDelay is not null))
        {
            yield return "Assumed: an isolated case infects nobody, so culling it sooner averts nothing. To test that, list the dates of the culls instead.";
        }

        if (policies.Any(policy => policy.RingKm > 0 || policy.VaccinateKm > 0))
        {
            yield return "Assumed: rings are drawn around the cases confirmed after today. A ring is culled with its case, and cases come first when capacity is short.";
        }

        if (policies.Any(policy => policy.Standstill > 0))
        {
            yield return "Assumed: a standstill stops every contact, and no local spread.";
        }

        foreach (Policy policy in policies.Where(policy => policy.VaccinateKm > 0))
        {
            yield return $"Assumed for '{policy.Name}': a vaccine protects {Wording.Percent(policy.Efficacy)} of the holdings after "
                + $"{Length(investigation.Clock, policy.ImmuneAfter)}, and does nothing for one that is infected by then.";
        }
    }
}
