namespace Forewarn.Serving;

/// <summary>
/// The changes that are made to the record by hand. A version, if given, is that of the entry as the page showed it.
/// Callers hold the session's lock.
/// </summary>
internal static class EntryEdits
{
    public static void AddEntry(this CaseSession session, Entry typed) =>
        session.Append(EntryLog.LineOf(LogAction.Add, session.Checked(typed, session.Folder.Log.NextNumber)));

    public static void CorrectEntry(this CaseSession session, int number, int? version, Entry typed)
    {
        LoggedEntry logged = session.Find(number, version);
        if (logged.IsUndone)
        {
            throw new ForewarnException(
                $"This entry of {logged.Entry.Node} is undone. Restore it, or enter a new one."
            );
        }

        typed = typed with { Sensitivity = typed.Sensitivity ?? logged.Entry.Sensitivity };
        session.Append(EntryLog.LineOf(LogAction.Correct, session.Checked(typed, number)));
    }

    public static void UndoEntry(this CaseSession session, int number, int? version)
    {
        if (session.Find(number, version) is { IsUndone: false } logged)
        {
            session.Append(EntryLog.LineOf(LogAction.Undo, logged.Entry));
        }
    }

    public static void RestoreEntry(this CaseSession session, int number, int? version)
    {
        if (session.Find(number, version) is { IsUndone: true } logged)
        {
            EntryRules.RefuseRepeat(logged.Entry, session.Folder.Log.Standing);
            session.Append(EntryLog.LineOf(LogAction.Restore, logged.Entry));
        }
    }

    private static LoggedEntry Find(this CaseSession session, int number, int? version)
    {
        LoggedEntry logged = session.Folder.Log.Find(number);
        EntryRules.RefuseOutdated(logged, version);
        return logged;
    }

    private static Entry Checked(this CaseSession session, Entry typed, int number)
    {
        Entry entry = EntryRules.Check(typed with { Number = number }, session.RequireDirectory());
        EntryRules.RefuseRepeat(entry, session.Folder.Log.Standing);
        return entry;
    }
}
