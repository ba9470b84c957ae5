namespace Forewarn.Serving;

/// <summary>Catches the slips that are made when an entry is typed in a hurry.</summary>
internal static class EntryRules
{
    /// <summary>The entry in its one spelling.</summary>
    /// <exception cref="ForewarnException">It cannot be right.</exception>
    public static Entry Check(Entry typed, NodeDirectory directory)
    {
        string node = directory.Find(typed.Node)?.Id
            ?? throw new ForewarnException(
                $"'{typed.Node}' is in neither the movements nor the holdings. "
                    + "Type part of the id and choose from the list, or add it to the holdings file."
            );

        Moment date = EntryDates.Read(typed.Date, directory);
        Moment? since = typed.InfectedSince is null ? null : EntryDates.Read(typed.InfectedSince, directory);
        Moment? isolated = typed.Isolated is null ? null : EntryDates.Read(typed.Isolated, directory);
        Entry entry = typed with
        {
            Node = node,
            Date = date.ToString(),
            InfectedSince = since?.ToString(),
            Isolated = isolated?.ToString(),
        };
        EntryDates.RefuseFuture(entry, directory);
        if (since is not null && typed.Result != Finding.Positive)
        {
            throw new ForewarnException("Only a positive result can have “Infected since”. Clear that date.");
        }

        if (since?.Value > date.Value)
        {
            throw new ForewarnException("“Infected since” is after the test. Check both dates.");
        }

        if (isolated is not null && !typed.IsTest())
        {
            throw new ForewarnException("Only a test can have “Quarantined from”. Enter the quarantine by itself.");
        }

        if (typed.Sensitivity is not (null or (> 0 and <= 1)))
        {
            throw new ForewarnException("A test's sensitivity is above 0, and at most 1.");
        }

        return entry;
    }

    /// <exception cref="ForewarnException">Another entry says the same.</exception>
    public static void RefuseRepeat(Entry entry, IEnumerable<Entry> standing)
    {
        if (standing.Any(other => other.Number != entry.Number && other.Fact() == entry.Fact()))
        {
            throw new ForewarnException(
                $"This entry of {entry.Node} is saved already. To add a date to it, choose Correct beside it."
            );
        }
    }

    /// <exception cref="ForewarnException">The entry has changed since the page showed it.</exception>
    public static void RefuseOutdated(LoggedEntry logged, int? version)
    {
        if (version is not null && version != logged.Version)
        {
            Entry entry = logged.Entry;
            string now = logged.IsUndone ? "undone" : $"{EntryTable.NameOf(entry.Result)} on {entry.Date}";
            throw new ForewarnException(
                $"This entry of {entry.Node} was changed elsewhere, perhaps in another tab, and is now {now}. "
                    + "Your change was not saved. Make it again if it still holds."
            );
        }
    }
}
