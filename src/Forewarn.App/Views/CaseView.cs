using System.Globalization;

namespace Forewarn.Serving;

/// <summary>The case as the page is told of it. Callers hold the session's lock.</summary>
internal static class CaseView
{
    // Records older than this are taken for an exercise or a review, where the clock's date means nothing.
    private const int MostDaysBehind = 120;
    private const int TracedDays = 28;

    private static readonly object[] Diseases =
    [
        .. DiseasePreset.All.Select(preset => new
        {
            preset.Name,
            preset.Title,
            Lookback = preset.Lookback.ToString().Replace("d", " days", StringComparison.Ordinal),
            preset.Zones,
            preset.Source,
        }),
    ];

    public static object State(CaseSession session) =>
        new
        {
            Folder = session.Folder.Root,
            MostUploadBytes = Uploads.MostBytes,
            Diseases,
            session.Setup.IsDemo,
            session.IsEmpty,
            session.Setup.Files,
            Fields = Fields.All.Select(field => FieldView(field, session.Setup)).ToArray(),
            Jobs = session.Jobs.ToDictionary(
                job => job.Key,
                job => JobView(job.Key, job.Value.Status, session.Wording)
            ),
            Data = session.Directory is NodeDirectory directory ? DataView(directory, session) : null,
            LogRevision = session.Folder.Log.LineCount,
            HasEntries = session.Folder.Log.LineCount > 0,
            session.Imported,
            Need = NeedOf(session),
            ListId = session.Overview?.Id,
            session.ListIsCurrent,
            AnalysedNode = session.Order?.Node,
            Analysis = session.Analysis is Analysis analysis ? AnalysisView(analysis, session.Wording) : null,
        };

    /// <summary>The latest first.</summary>
    public static object[] Entries(EntryLog log) =>
        [
            .. log
                .All.Reverse()
                .Select(logged => new
                {
                    logged.Entry,
                    logged.IsUndone,
                    History = History(logged),
                }),
        ];

    private static string History(LoggedEntry logged)
    {
        string origin = logged.First.File is string file ? $"Read from {file}" : "Entered";
        string history = Invariant($"{origin} on {logged.First.At:d MMM yyyy, HH:mm}");
        return ReferenceEquals(logged.First, logged.Last)
            ? history
            : Invariant($"{history}; last changed on {logged.Last.At:d MMM yyyy, HH:mm}");
    }

    private static string? NeedOf(CaseSession session)
    {
        if (!session.HasData)
        {
            return "files";
        }

        return session.HasPositive || !session.DirectoryIsCurrent ? null : "positive";
    }

    private static object FieldView(Field field, CaseSetup setup) =>
        new
        {
            field.Group,
            field.Name,
            field.Label,
            field.Hint,
            field.Kind,
            ColumnsOf = Fields.FileOfColumn(field.Name),
            Value = string.Join('\n', setup.ValuesOf(field.Group, field.Name)),
        };

    private static object JobView(JobKind kind, JobStatus status, PageWording wording) =>
        new
        {
            status.IsBusy,
            status.WasCancelled,
            Stage = status.Progress is WorkProgress progress ? wording.Of(progress.Stage) : null,
            Fraction = status.Progress?.Fraction is double share && double.IsFinite(share) ? share : 0,
            Problem = status.Error is Exception error ? wording.Of(error, CaseEdits.GroupOf(kind)) : null,
        };

    private static object DataView(NodeDirectory directory, CaseSession session)
    {
        Moment? last = directory.LastContact;
        return new
        {
            IsCurrent = session.DirectoryIsCurrent,
            Account = session.Wording.Of(directory.Account),
            Warnings = session.Wording.Of(directory.Warnings),
            directory.NodeCount,
            directory.ContactCount,
            directory.HasDates,
            FirstContact = directory.FirstContact?.ToString(),
            LastContact = last?.ToString(),
            SuggestedDate = SuggestedDate(directory, session.Folder.Log.Standing),
            SuggestedTraceStart = last is { IsDate: true } end ? Day(end.ToDate().AddDays(-TracedDays)) : null,
        };
    }

    private static string? SuggestedDate(NodeDirectory directory, IReadOnlyList<Entry> entries)
    {
        if (!directory.HasDates)
        {
            return entries.Count > 0 ? entries[^1].Date : directory.LastContact?.ToString();
        }

        // ISO dates sort as text.
        string? latest = entries.Select(entry => entry.Date.Split('T')[0]).Max(StringComparer.Ordinal);
        bool isOld =
            latest is not null && string.CompareOrdinal(latest, Day(DateTime.Today.AddDays(-MostDaysBehind))) < 0;
        return isOld ? latest : Day(DateTime.Today);
    }

    private static string Day(DateTime date) => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    private static object AnalysisView(Analysis analysis, PageWording wording) =>
        new
        {
            analysis.Order.Node,
            analysis.Order.Question,
            analysis.Title,
            analysis.Results.Answer,
            Warnings = wording.Of(analysis.Results.Warnings),
        };
}
