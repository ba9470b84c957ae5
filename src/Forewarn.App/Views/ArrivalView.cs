namespace Forewarn.Serving;

/// <summary>What accepting the waiting file would change. Callers hold the session's lock.</summary>
internal static class ArrivalView
{
    private const int MostShown = 200;

    public static object Of(CaseSession session)
    {
        if (session.Arrival is not Arrival arrival)
        {
            return new { };
        }

        return new
        {
            Key = session.ArrivalKey(),
            Account = session.Wording.Of(arrival.Account),
            Warnings = session.Wording.Of(arrival.Warnings),
            Replaces = session
                .Setup.Files.Where(file => file.Stored != arrival.File.Stored)
                .Except(session.Setup.Accepting(arrival.File).Files)
                .FirstOrDefault()
                ?.Name,
            Entries = arrival.Rows is null ? null : Entries(session.DifferenceOf(arrival), arrival),
            Data = arrival.Change is DirectoryChange change ? Data(change, arrival.Data!.Directory, session) : null,
            Stock = arrival.File.Role == FileRole.Stocked ? Stock(session.Data?.Stock, arrival.Data!.Stock) : null,
        };
    }

    private static object Some<T>(IEnumerable<T> items) =>
        new { Count = items.Count(), First = items.Take(MostShown).ToArray() };

    // Positives come first, so that none hides past the end of a long list.
    private static object Entries(ListDifference difference, Arrival arrival) =>
        new
        {
            New = Some(difference.New.OrderBy(entry => entry.Result != Finding.Positive)),
            Changed = Some(difference.Changed.OrderBy(change => change.Before.Result == change.After.Result)),
            Gone = Some(difference.Gone.OrderBy(entry => entry.Result != Finding.Positive)),
            Unknown = Some(arrival.UnknownIds),
            difference.Same,
            difference.Overruled,
        };

    private static object Data(DirectoryChange change, NodeDirectory directory, CaseSession session) =>
        new
        {
            New = Some(change.NewNodes),
            Changed = Some(change.ChangedNodes),
            Gone = Some(change.GoneNodes),
            Unknown = Some(session.Folder.Log.Standing.Where(entry => !directory.Has(entry.Node))),
            change.NewContacts,
            change.GoneContacts,
            directory.ContactCount,
            FirstContact = directory.FirstContact?.ToString(),
            LastContact = directory.LastContact?.ToString(),
        };

    private static object Stock(NodeList? before, NodeList? after) =>
        new
        {
            New = Some([.. Periods(after).Except(Periods(before))]),
            Gone = Some([.. Periods(before).Except(Periods(after))]),
        };

    private static IEnumerable<Period> Periods(NodeList? stock)
    {
        string? Text(int row, string column) => stock!.Rows.Cell(row, column)?.ToString();
        return Enumerable
            .Range(0, stock?.Rows.RowCount ?? 0)
            .Select(row => new Period(Text(row, "node"), Text(row, "from"), Text(row, "to")));
    }

    private sealed record Period(string? Node, string? From, string? To);
}
