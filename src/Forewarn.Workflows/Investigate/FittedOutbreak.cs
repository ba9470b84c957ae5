using Forewarn.Reports;

namespace Forewarn.Workflows;

/// <summary>A team's files, read and fitted. Every question about a live outbreak starts here.</summary>
internal sealed record FittedOutbreak(
    Investigation Investigation,
    ControlZones Zones,
    Crs? Crs,
    IReadOnlyList<(double X, double Y)[]> Outlines
)
{
    /// <param name="run">Gets the account, the warnings and the options.</param>
    /// <param name="request">The files and settings.</param>
    /// <param name="measuresRecord">Whether the track records are wanted.</param>
    /// <param name="beforeFitting">A check of further input, so that a slip in it costs no wait.</param>
    public static FittedOutbreak Of(
        WorkflowRun run,
        InvestigateRequest request,
        bool measuresRecord,
        Action<ContactInput, InvestigationOptions>? beforeFitting = null
    )
    {
        // Settings and small files are checked before the contacts are read, for the same reason.
        IReadOnlyList<double> radii = request.Zones.Count > 0 ? request.Zones : request.Disease?.Zones ?? [];
        OutbreakSettings.CheckAndRecord(run, request, radii);
        Crs? crs = request.Crs is null ? null : Crs.Parse(request.Crs);
        InputPaths.Register(run, request.Boundaries);
        Boundaries? boundaries = request.Boundaries is null ? null : Boundaries.Read(request.Boundaries);

        InvestigationCache cache = request.Cache ?? new InvestigationCache();
        ContactInput loaded = cache.Load(run, request.Contacts, request.Lookback ?? request.Horizon);
        (OutbreakFacts facts, ContactInput input) = OutbreakReading.Read(run, loaded, request);
        Moment today = OutbreakSettings.Today(run, request, input, facts);
        if (request.IndexCases.Count > 0)
        {
            input.RequireIndexCases(request.IndexCases);
            IEnumerable<TestResult> named = input
                .Contacts.Nodes.RequireIndexCases(request.IndexCases)
                .Select(node => new TestResult(node, today, IsPositive: true, Setting.IndexCase.ToString()));
            facts = facts with { Results = [.. facts.Results, .. named] };
        }

        InvestigationOptions options = OutbreakSettings.Options(run, request, input, facts, today);
        beforeFitting?.Invoke(input, options);
        bool isUndated = OutbreakSettings.IsUndated(input, today);
        Groundwork groundwork = cache.GroundworkOf(run, input, request.Contacts, isUndated, facts.Sizes);
        var investigation = new Investigation(groundwork, facts, options, run.Work, measuresRecord);

        var zones = new ControlZones(investigation, radii);
        run.Warn(investigation.Warnings);
        if (request.Zones.Count > 0 && zones.RadiiKm.Length == 0)
        {
            run.Warn($"{Setting.Zones} needs coordinates in a file of {Setting.Attributes}, so no zones are drawn.");
        }

        return new FittedOutbreak(
            investigation,
            zones,
            crs,
            boundaries?.LinesFor(run.Attributes, warning => run.Warn(warning)) ?? []
        );
    }
}
