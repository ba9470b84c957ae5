namespace Forewarn.Serving;

internal enum NoticeKind
{
    /// <summary>Bytes of the log were set aside.</summary>
    Log,

    /// <summary>Entries are about holdings that the files lack.</summary>
    Unknown,

    /// <summary>Entries are dated after the list's day.</summary>
    Late,
}

/// <summary>Says that the list does not rest on the whole record. The page offers a remedy for each kind.</summary>
internal sealed record Notice(NoticeKind Kind, string Text);

/// <summary>Finds the notices of a case. Callers hold the session's lock.</summary>
internal static class Notices
{
    private const int MostOthersNamed = 5;

    public static IEnumerable<Notice> Of(CaseSession session)
    {
        if (session.Folder.Log.Notice is string kept)
        {
            yield return new Notice(NoticeKind.Log, kept);
        }

        ILookup<bool, Entry> entries = session.Folder.Log.Standing.ToLookup(entry => session.IsKnown(entry.Node));
        if (entries[false].Any())
        {
            string why = "because neither the movements nor the holdings have these ids";
            yield return new Notice(
                NoticeKind.Unknown,
                $"{LeftOut([.. entries[false]], why)} Add them to the holdings file, or correct the entries."
            );
        }

        if (
            session is { ListIsCurrent: true, Overview.Today: string today }
            && session.Setup.ValuesOf(SettingGroup.Model, "today").Any()
        )
        {
            double limit = EntryDates.OrderOf(today);
            Entry[] late = [.. entries[true].Where(entry => EntryDates.OrderOf(entry.Date) > limit)];
            if (late.Length > 0)
            {
                yield return new Notice(NoticeKind.Late, LeftOut(late, $"because “Today” is set to {today}"));
            }
        }
    }

    // Every positive is named, however many there are.
    private static string LeftOut(Entry[] entries, string why)
    {
        Entry[] named =
        [
            .. entries.Where(entry => entry.Result == Finding.Positive),
            .. entries.Where(entry => entry.Result != Finding.Positive).Take(MostOthersNamed),
        ];
        string names = string.Join(
            ", ",
            named.Select(entry => $"{entry.Node} ({EntryTable.NameOf(entry.Result)}, {entry.Date})")
        );
        string more = named.Length < entries.Length ? Invariant($" and {entries.Length - named.Length} more") : "";
        string count = entries.Length == 1 ? "1 entry is" : Invariant($"{entries.Length} entries are");
        return $"{count} left out of the list, {why}: {names}{more}.";
    }
}
