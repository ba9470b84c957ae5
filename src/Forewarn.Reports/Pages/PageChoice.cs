namespace Forewarn.Reports;

/// <summary>Picks the page for a run's results.</summary>
internal static class PageChoice
{
    public static Page For(IReadOnlyList<object> results, RunNotes notes)
    {
        T? Find<T>() where T : class => results.OfType<T>().FirstOrDefault();

        return Find<Assessment>() is Assessment assessment ? new AssessmentPage(assessment, Find<Exposure>(), notes).Build()
            : Find<LoyaltyValidation>() is LoyaltyValidation validation ? new ValidationPage(validation, Find<MethodComparison>(), notes).Build()
            : Find<Description>() is Description description ? DescriptionPage.Build(description, notes)
            : Find<Simulation>() is Simulation simulation ? SimulationPage.Build(simulation, notes)
            : Find<ContactTrace>() is ContactTrace trace ? new TracePage(trace, notes).Build()
            : Find<Sweep>() is Sweep sweep ? SweepPage.Build(sweep, notes)
            : new Page("Partial run", "There is nothing to draw yet", "This run has no finished results. The shards of a sweep get their tables and figures from forewarn merge.");
    }
}
