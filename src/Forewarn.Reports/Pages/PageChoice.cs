namespace Forewarn.Reports;

/// <summary>Picks the page for a run's results.</summary>
internal static class PageChoice
{
    public static Page For(IReadOnlyList<object> results, RunNotes notes)
    {
        T? Find<T>() where T : class => results.OfType<T>().FirstOrDefault();

        if (Find<Assessment>() is Assessment assessment)
        {
            return new AssessmentPage(assessment, notes).Build();
        }

        return new Page("Results", "The results are in the tables", "This run has nothing to draw.");
    }
}
