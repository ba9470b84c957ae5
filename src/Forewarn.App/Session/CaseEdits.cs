namespace Forewarn.Serving;

/// <summary>The changes that the page can make to a case. Callers hold the session's lock.</summary>
internal static class CaseEdits
{
    /// <summary>Movements add up. Any other file takes the place of the last of its kind.</summary>
    public static void AddFile(this CaseSession session, CaseFile file)
    {
        CaseSetup setup = session.Setup;
        try
        {
            if (setup.IsDemo && file.Role is (FileRole.Movements or FileRole.Holdings))
            {
                throw new ForewarnException("Your files would mix with the demo's. Choose New case first.");
            }

            if (setup.Files.Count >= Uploads.MostFiles)
            {
                throw new ForewarnException(
                    Invariant($"A case holds at most {Uploads.MostFiles} files. Pack the movements in one ZIP file.")
                );
            }

            IEnumerable<CaseFile> replaced = file.Role == FileRole.Movements ? [] : setup.FilesOf(file.Role);
            setup = setup with { Files = [.. setup.Files.Except(replaced), file] };
            session.Save(file.Role == FileRole.Movements ? setup : WithoutSettingsOf(file.Role, setup));
        }
        catch (ForewarnException)
        {
            Disk.TryDelete(session.Folder.PathOf(file));
            throw;
        }

        session.Start(JobOf(file.Role));
    }

    public static void RemoveFile(this CaseSession session, string stored)
    {
        CaseFile file = session.FindFile(stored);
        CaseSetup setup = session.Setup with { Files = [.. session.Setup.Files.Except([file])] };
        session.Save(setup.FilesOf(file.Role).Any() ? setup : WithoutSettingsOf(file.Role, setup));
        session.Start(JobOf(file.Role));
    }

    public static CaseFile FindFile(this CaseSession session, string stored) =>
        session.Setup.Files.FirstOrDefault(file => file.Stored == stored)
        ?? throw new ForewarnException("That file is no longer in the case. Reload the page.");

    /// <summary>Takes the values of a form. An empty one clears its setting.</summary>
    public static void Set(this CaseSession session, SettingGroup group, Dictionary<string, string?> values)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        CaseSetup setup = session.Setup;
        foreach (var (name, text) in values)
        {
            setup = setup.With(group, FieldOf(group, name).Name, text?.Split('\n', Tidy) ?? []);
        }

        session.Apply(group, setup);
    }

    /// <summary>Takes the answer to a question that a job asked.</summary>
    public static void Answer(this CaseSession session, JobKind job, string name, string value)
    {
        SettingGroup group = GroupOf(job);
        bool addsUp = FieldOf(group, name).Kind == FieldKind.Lines;
        IEnumerable<string> kept = addsUp ? session.Setup.ValuesOf(group, name) : [];
        session.Apply(group, session.Setup.With(group, name, kept.Union([value])));
    }

    /// <summary>The settings that answer a job's questions.</summary>
    public static SettingGroup GroupOf(JobKind job) =>
        job == JobKind.Importing ? SettingGroup.Import : SettingGroup.Reading;

    public static void AddEntry(this CaseSession session, Entry typed)
    {
        session.Folder.Log.Add([session.Checked(typed with { Number = 0 })]);
        session.Start(JobKind.Ranking);
    }

    public static void CorrectEntry(this CaseSession session, int number, Entry typed)
    {
        EntryLog log = session.Folder.Log;
        log.Append(LogAction.Correct, [session.Checked(typed with { Number = log.Find(number).Entry.Number })]);
        session.Start(JobKind.Ranking);
    }

    public static void RestoreEntry(this CaseSession session, int number)
    {
        EntryLog log = session.Folder.Log;
        Entry entry = log.Find(number).Entry;
        EntryRules.RefuseRepeat(entry, log.Standing);
        log.Append(LogAction.Restore, [entry]);
        session.Start(JobKind.Ranking);
    }

    public static void UndoEntries(this CaseSession session, params IEnumerable<int> numbers)
    {
        EntryLog log = session.Folder.Log;
        log.Append(LogAction.Undo, [.. numbers.Select(number => log.Find(number).Entry)]);
        session.Start(JobKind.Ranking);
    }

    public static void UndoImport(this CaseSession session)
    {
        if (session.Imported is CaseImport import)
        {
            session.UndoEntries(import.Numbers);
            session.CloseImport();
        }
    }

    public static NodeDirectory RequireDirectory(this CaseSession session) =>
        session.Directory
        ?? throw new ForewarnException(
            session.HasData
                ? "The files have not been read yet. Wait for that, or see under Data what stops it."
                : "Add the movements or the holdings first, under Data."
        );

    private static Entry Checked(this CaseSession session, Entry typed)
    {
        Entry entry = EntryRules.Check(typed, session.RequireDirectory());
        EntryRules.RefuseRepeat(entry, session.Folder.Log.Standing);
        return entry;
    }

    private static void Apply(this CaseSession session, SettingGroup group, CaseSetup setup)
    {
        new Requests(session.Folder, setup).Check(group);
        session.Save(setup);
        session.Start(
            group switch
            {
                SettingGroup.Reading => JobKind.Reading,
                SettingGroup.Import => JobKind.Importing,
                SettingGroup.Model => JobKind.Ranking,
                _ => JobKind.Analysis,
            }
        );
    }

    // What was said about one export, such as that its dates are day first, must not be assumed of the next.
    private static CaseSetup WithoutSettingsOf(FileRole role, CaseSetup setup) =>
        setup with
        {
            Settings = [.. setup.Settings.Where(setting => FileOf(setting) != role)],
        };

    private static FileRole? FileOf(CaseSetting setting) =>
        setting.Group switch
        {
            SettingGroup.Import => FileRole.Cases,
            SettingGroup.Reading => Fields.FileOfColumn(setting.Name) ?? FileRole.Movements,
            _ => null,
        };

    private static Field FieldOf(SettingGroup group, string name) =>
        Fields.Find(group, name) ?? throw new ForewarnException($"There is no setting '{name}'. Reload the page.");

    private static JobKind JobOf(FileRole role) =>
        role switch
        {
            FileRole.Cases => JobKind.Importing,
            FileRole.Boundaries => JobKind.Ranking,
            _ => JobKind.Reading,
        };
}
