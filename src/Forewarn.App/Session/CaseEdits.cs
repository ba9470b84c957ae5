namespace Forewarn.Serving;

/// <summary>The changes that can be made to a case's files and settings. Callers hold the session's lock.</summary>
internal static class CaseEdits
{
    private const int LongestName = 80;

    private static readonly string[] DatedSettings = ["today", "standstill", "complete-until"];

    /// <summary>
    /// Takes a file without showing its difference first. That is for programs: the page lets it wait.
    /// </summary>
    public static void AddFile(this CaseSession session, CaseFile file)
    {
        if (file.Role.GivesEntries() || file.Role == FileRole.Stocked)
        {
            session.Receive(file with { IsUnattended = true });
            return;
        }

        if (file.Role != FileRole.Movements && session.Setup.FilesOf(file.Role).Any())
        {
            RefuseUnreadable(session.Folder, file);
        }

        CaseSetup setup = session.Setup.Accepting(file);
        session.Admit(file, file.Role == FileRole.Movements ? setup : WithoutSettingsOf(file.Role, setup));
        session.Start(JobOf(file.Role));
    }

    /// <summary>Saves a setup that has a new file, or else deletes the file's copy.</summary>
    public static void Admit(this CaseSession session, CaseFile file, CaseSetup setup)
    {
        try
        {
            if (setup.IsDemo && file.Role is (FileRole.Movements or FileRole.Holdings))
            {
                throw new ForewarnException("Your files would mix with the demo's. Choose New case first.");
            }

            if (session.Setup.FilesOf(FileRole.Movements).Count() + session.Setup.Waiting.Count >= Uploads.MostFiles)
            {
                throw new ForewarnException(
                    Invariant(
                        $"A case holds at most {Uploads.MostFiles} files of movements. Pack them in one ZIP file."
                    )
                );
            }

            session.Save(setup);
        }
        catch (ForewarnException)
        {
            Saving.TryDelete(session.Folder.PathOf(file));
            throw;
        }
    }

    public static void RemoveFile(this CaseSession session, string stored)
    {
        CaseSetup setup = session.Setup;
        CaseFile file = setup.Waiting.FirstOrDefault(waiting => waiting.Stored == stored) ?? session.FindFile(stored);
        bool wasUsed = setup.Has(file) && !file.Role.GivesEntries();
        setup = setup with
        {
            Files = [.. setup.Files.Where(other => other.Stored != stored)],
            Waiting = [.. setup.Waiting.Where(other => other.Stored != stored)],
        };
        session.Save(setup.FilesOf(file.Role).Any() ? setup : WithoutSettingsOf(file.Role, setup));
        session.Start(wasUsed ? JobOf(file.Role) : JobKind.Importing);
    }

    public static CaseFile FindFile(this CaseSession session, string stored) =>
        session.Setup.Files.FirstOrDefault(file => file.Stored == stored)
        ?? throw new ForewarnException("That file is no longer in the case. Reload the page.");

    public static void Rename(this CaseSession session, string? name) =>
        session.Save(session.Setup with { Name = CaseName(name) });

    /// <summary>The name as it is kept: null when it is blank.</summary>
    public static string? CaseName(string? typed) =>
        typed?.Trim() switch
        {
            null or "" => null,
            { Length: > LongestName } => throw new ForewarnException(
                Invariant($"A case's name has at most {LongestName} letters.")
            ),
            string name => name,
        };

    /// <summary>Takes the values of a form. An empty one clears its setting.</summary>
    public static void Set(this CaseSession session, SettingGroup group, Dictionary<string, string?> values)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        session.Apply(
            group,
            [.. values.Select(typed => (typed.Key, (IEnumerable<string>)(typed.Value?.Split('\n', Tidy) ?? [])))]
        );
    }

    /// <summary>Takes the answer to a question that a job asked.</summary>
    public static void Answer(this CaseSession session, JobKind job, string name, string value)
    {
        SettingGroup group = GroupOf(job);
        IEnumerable<string> kept = Fields.KindOf(name) == FieldKind.Lines ? session.Setup.ValuesOf(group, name) : [];
        session.Apply(group, [(name, kept.Union([value]))]);
    }

    /// <summary>The settings that answer a job's questions.</summary>
    public static SettingGroup GroupOf(JobKind job) =>
        job switch
        {
            JobKind.Importing => SettingGroup.Import,
            JobKind.Ranking or JobKind.Planning or JobKind.Comparing => SettingGroup.Model,
            _ => SettingGroup.Reading,
        };

    public static NodeDirectory RequireDirectory(this CaseSession session) =>
        session.Data?.Directory
        ?? throw new ForewarnException(
            session.Setup.HasData()
                ? "The files have not been read yet. Wait for that, or see under Data what stops it."
                : "Add the movements or the holdings first, under Data."
        );

    private static void Apply(
        this CaseSession session,
        SettingGroup group,
        (string Name, IEnumerable<string> Values)[] settings
    )
    {
        if (group == SettingGroup.Import)
        {
            session.SetOfWaiting(settings);
            return;
        }

        CaseSetup setup = session.Setup;
        foreach (var (name, values) in settings)
        {
            _ = Fields.Find(setup, group, name) ?? throw Fields.Unknown(name);
            setup = setup.With(group, name, values);
            if (group == SettingGroup.Reading)
            {
                setup = WithForEachFile(setup, name, values);
            }
            else if (DatedSettings.Contains(name))
            {
                EntryDates.RefuseFuture(new Setting(name), values.LastOrDefault(), session.Data?.Directory);
            }
        }

        Requests.Check(setup, group);
        session.Save(setup);
        if (group == SettingGroup.Plan)
        {
            session.Decisions.FollowPlanSettings();
            return;
        }

        session.Start(
            group switch
            {
                SettingGroup.Reading => JobKind.Reading,
                SettingGroup.Model => JobKind.Ranking,
                _ => JobKind.Analysis,
            }
        );
    }

    // The file that it would replace is deleted, so what is plainly no table must not get that far.
    private static void RefuseUnreadable(CaseFolder folder, CaseFile file)
    {
        string path = folder.PathOf(file);
        try
        {
            if (file.Role == FileRole.Boundaries)
            {
                ReportMap.CheckBoundaries(path);
            }
            else
            {
                FilePreview.Of(path);
            }
        }
        catch (ForewarnException error) when (error.Settings.Count == 0 || file.Role == FileRole.Boundaries)
        {
            Saving.TryDelete(path);
            throw new ForewarnException(
                new PageWording(folder, new CaseSetup { Files = [file] }).Of(error.Message),
                error
            );
        }
        catch (ForewarnException)
        {
            // A setting would mend it, and the reading asks for that.
        }
    }

    // A setting that is given for the whole case also reaches the files that have their own.
    private static CaseSetup WithForEachFile(CaseSetup setup, string name, IEnumerable<string> values)
    {
        bool Takes(CaseFile file) =>
            file.Settings is not null && file.Role == Fields.OwnerOf(name) && name != Fields.Undirected;
        return setup with { Files = [.. setup.Files.Select(file => Takes(file) ? file.With(name, values) : file)] };
    }

    // What was said about one export, such as that its dates are day first, must not be assumed of the next.
    private static CaseSetup WithoutSettingsOf(FileRole role, CaseSetup setup) =>
        setup with
        {
            Settings =
            [
                .. setup.Settings.Where(setting =>
                    setting.Group != SettingGroup.Reading || Fields.OwnerOf(setting.Name) != role
                ),
            ],
        };

    private static JobKind JobOf(FileRole role) => role == FileRole.Boundaries ? JobKind.Ranking : JobKind.Reading;
}
