using Forewarn.Reports;

namespace Forewarn.Workflows;

/// <summary>Answers an <see cref="InvestigateRequest"/>.</summary>
internal static class InvestigateWorkflow
{
    public static void Run(WorkflowRun run, InvestigateRequest request)
    {
        run.Record(Setting.TrackRecord, request.TrackRecord);
        var (investigation, zones, crs, outlines) = FittedOutbreak.Of(run, request, request.TrackRecord);
        InvestigationSummary.Add(run, investigation, zones);
        InvestigationAnswer.Add(run, investigation, zones);
        InvestigationFiles.Add(run, investigation, zones, crs);
        run.Page = notes => new InvestigationPage(investigation, zones, outlines, notes).Build();
    }
}
