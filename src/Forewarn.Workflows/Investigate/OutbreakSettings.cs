namespace Forewarn.Workflows;

/// <summary>Turns a request's settings into an investigation's, and lists them in the summary.</summary>
internal static class OutbreakSettings
{
    private const int UsualHorizonDays = 14;
    private const double LeastEffort = 0.1;
    private const double MostEffort = 100;

    public static void CheckChance(Setting setting, double? chance)
    {
        if (chance is not (null or (> 0 and <= 1)))
        {
            throw new ForewarnException(
                Invariant($"{setting} is a probability: it must be above 0 and at most 1, not {chance}.")
            );
        }
    }

    public static void CheckAndRecord(WorkflowRun run, InvestigateRequest request, IReadOnlyList<double> radii)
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

    public static Moment Today(WorkflowRun run, InvestigateRequest request, ContactInput input, OutbreakFacts facts)
    {
        IEnumerable<NodeEvent> suspicions = facts.Events.Where(happened => happened.Kind == NodeEventKind.Suspected);
        Moment? latestResult = facts
            .Results.Select(result => (Moment?)result.Date)
            .Concat(suspicions.Select(suspicion => (Moment?)suspicion.Date))
            .MaxBy(date => date!.Value.Value);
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

        if (
            latestResult is Moment day
            && facts.Events.FirstOrDefault(each => each.Date.Value > StepClock.EndOf(day)) is NodeEvent later
        )
        {
            run.Warn(
                $"Today is taken to be {day}, the date of the latest result, so later culls and other dates are not "
                    + $"used, such as {later.Date} in {later.Place}. To use them, give {Setting.Today}."
            );
        }

        return latestResult
            ?? latestContact
            ?? throw new ForewarnException($"Neither a result nor a contact has a time. Give {Setting.Today}.");
    }

    /// <summary>
    /// Whether the records can only be used as rates, because their times are not on the cases' clock.
    /// </summary>
    public static bool IsUndated(ContactInput input, Moment today)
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

    public static InvestigationOptions Options(
        WorkflowRun run,
        InvestigateRequest request,
        ContactInput input,
        OutbreakFacts facts,
        Moment today
    )
    {
        var times = new TimeSettings(run, input, today.IsDate);
        double day = today.IsDate ? Moment.SecondsPerDay : 1;

        // Once the list dates any case's isolation or cull, a blank means that it is still to come.
        HashSet<int> cases = [.. facts.Results.Where(result => result.IsPositive).Select(result => result.Node)];
        bool listsStops = facts.Events.Any(happened =>
            happened.Kind is NodeEventKind.Isolated or NodeEventKind.Removed
            && happened.Date.Value <= StepClock.EndOf(today)
            && cases.Contains(happened.Node)
        );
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
            IsolatesCases = request.IsolateCases ?? (request.Disease is not null && !listsStops),
            Latent = times.LengthIfGiven(Setting.Latent, request.Latent) ?? request.Disease?.LatentDays * day,
            Duration = times.LengthIfGiven(Setting.Infectious, request.Infectious),
            RandomSeed = run.RandomSeed,
            Effort = request.Effort,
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
