using Forewarn.Reports;

namespace Forewarn.Workflows;

/// <summary>Answers an <see cref="InvestigateRequest"/>.</summary>
internal static class InvestigateWorkflow
{
    private const int UsualHorizonDays = 14;
    private const double LeastEffort = 0.1;
    private const double MostEffort = 100;

    public static void Run(WorkflowRun run, InvestigateRequest request)
    {
        // Settings and small files are checked before the contacts are read, so that a typing slip costs no wait.
        IReadOnlyList<double> radii = request.Zones.Count > 0 ? request.Zones : request.Disease?.Zones ?? [];
        CheckAndRecord(run, request, radii);
        Crs? crs = request.Crs is null ? null : Crs.Parse(request.Crs);
        InputPaths.Register(run, request.Boundaries);
        Boundaries? boundaries = request.Boundaries is null ? null : Boundaries.Read(request.Boundaries);

        InvestigationCache cache = request.Cache ?? new InvestigationCache();
        ContactInput loaded = cache.Load(run, request.Contacts, request.Lookback ?? request.Horizon);
        (OutbreakFacts facts, ContactInput input) = OutbreakReading.Read(run, loaded, request);
        List<TestResult> results = [.. facts.Results];
        Moment today = Today(run, request, input, results);
        if (request.IndexCases.Count > 0)
        {
            input.RequireIndexCases(request.IndexCases);
            int[] named = input.Contacts.Nodes.RequireIndexCases(request.IndexCases);
            results.AddRange(
                named.Select(node => new TestResult(node, today, IsPositive: true, Setting.IndexCase.ToString()))
            );
        }

        InvestigationOptions options = Options(run, request, input, today);
        Groundwork groundwork = cache.GroundworkOf(run, input, request.Contacts, IsUndated(input, today));
        var investigation = new Investigation(groundwork, results, options, run.Work);

        var zones = new ControlZones(investigation, radii);
        run.Warn(investigation.Warnings);
        if (request.Zones.Count > 0 && zones.RadiiKm.Length == 0)
        {
            run.Warn($"{Setting.Zones} needs coordinates in a file of {Setting.Attributes}, so no zones are drawn.");
        }

        InvestigationSummary.Add(run, investigation, zones);
        InvestigationAnswer.Add(run, investigation, zones);
        InvestigationFiles.Add(run, investigation, zones, crs);
        var outlines = boundaries?.LinesFor(run.Attributes, warning => run.Warn(warning)) ?? [];
        run.Page = notes => new InvestigationPage(investigation, zones, outlines, notes).Build();
    }

    public static void CheckChance(Setting setting, double? chance)
    {
        if (chance is not (null or (> 0 and <= 1)))
        {
            throw new ForewarnException(
                Invariant($"{setting} is a probability: it must be above 0 and at most 1, not {chance}.")
            );
        }
    }

    private static void CheckAndRecord(WorkflowRun run, InvestigateRequest request, IReadOnlyList<double> radii)
    {
        if (request.Cases is null && request.IndexCases.Count == 0)
        {
            throw new ForewarnException(
                $"Give the test results with {Setting.Cases} FILE, or name a positive with {Setting.IndexCase} ID."
            );
        }

        if (request.Contacts is { Paths.Count: 0, Attributes: null })
        {
            throw new ForewarnException(
                $"Name a file of contacts, or a file of {Setting.Attributes} with coordinates, or both."
            );
        }

        if (request.Effort is not (>= LeastEffort and <= MostEffort))
        {
            throw new ForewarnException(
                Invariant($"{Setting.Effort} must be from {LeastEffort} to {MostEffort}, not {request.Effort}.")
            );
        }

        CheckChance(Setting.Transmission, request.Transmission);
        CheckChance(Setting.Sensitivity, request.Sensitivity);
        ZoneLayer.CheckRadii(radii);
        OutbreakReading.Register(run, request);
        run.Record(Setting.IndexCase, Json.Array(request.IndexCases, id => id));
        run.Record(Setting.Transmission, request.Transmission);
        run.Record(Setting.Sensitivity, request.Sensitivity);
        run.Record(Setting.Disease, request.Disease?.Name);
        run.Record(Setting.Zones, Json.Array(radii, km => km));
        run.Record(Setting.Boundaries, request.Boundaries);
        run.Record(Setting.Crs, request.Crs);
        run.Record(Setting.Effort, request.Effort);
    }

    private static Moment Today(
        WorkflowRun run,
        InvestigateRequest request,
        ContactInput input,
        List<TestResult> results
    )
    {
        Moment? latestResult = results.MaxBy(result => result.Date.Value)?.Date;
        Moment? latestContact = input.IsTimed
            ? input.Contacts.MomentOf(TimeRange.Of(input.Contacts, null, null).Last)
            : null;
        if (input.ReadTime(Setting.Today, request.Today) is Moment typed)
        {
            return latestResult is Moment result
                ? new TimeSettings(run, input, result.IsDate).Time(Setting.Today, request.Today)!.Value
                : typed;
        }

        if (
            latestResult is Moment latest
            && latestContact is Moment contact
            && contact.IsDate == latest.IsDate
            && contact.Value > StepClock.EndOf(latest)
        )
        {
            run.Warn(
                $"Today is taken to be {latest}, the date of the latest result, so the contacts from then up "
                    + $"to {contact} "
                    + $"are not used. To use them, give {Setting.Today}."
            );
        }

        return latestResult
            ?? latestContact
            ?? throw new ForewarnException($"Neither a result nor a contact has a time. Give {Setting.Today}.");
    }

    /// <summary>
    /// Whether the records can only be used as rates, because their times are not on the cases' clock.
    /// </summary>
    private static bool IsUndated(ContactInput input, Moment today)
    {
        if (!input.IsTimed || input.Contacts.HasDates == today.IsDate)
        {
            return !input.IsTimed;
        }

        if (today.IsDate && input.TimesAreYears)
        {
            return true;
        }

        Moment example = input.Contacts.MomentOf(input.Contacts.Times[0]);
        throw new ForewarnException(
            $"The contacts have times such as {example}, but the cases or {Setting.Today} have {today}. "
                + $"Give both as dates or both as numbers, or use the contacts only as rates with {Setting.Time} none."
        );
    }

    private static InvestigationOptions Options(
        WorkflowRun run,
        InvestigateRequest request,
        ContactInput input,
        Moment today
    )
    {
        var times = new TimeSettings(run, input, today.IsDate);
        var options = new InvestigationOptions
        {
            Today = today,
            Lookback = times.Length(
                Setting.Lookback,
                request.Lookback,
                request.Disease?.LookbackDays ?? TimeSettings.UsualLookbackDays
            ),
            Horizon = times.Length(Setting.Horizon, request.Horizon, UsualHorizonDays),
            Transmission = request.Transmission,
            Sensitivity = request.Sensitivity,
            CompleteUntil = times.Time(Setting.CompleteUntil, request.CompleteUntil),
            Standstill = times.Time(Setting.Standstill, request.Standstill),
            IsolatesCases = request.IsolateCases ?? request.Disease is not null,
            RandomSeed = run.RandomSeed,
            Effort = SamplingEffort.Usual.InAllTimes(request.Effort),
        };
        run.Record(Setting.Today, today.ToString());
        run.Record(Setting.IsolateCases, options.IsolatesCases);
        if (request.Disease is DiseasePreset disease)
        {
            run.Tell($"{disease.Title}: the lookback and zones that were not given are from {disease.Source}");
        }

        return options;
    }
}
