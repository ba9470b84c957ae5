namespace Forewarn.Serving;

/// <summary>What became of a file of test results.</summary>
/// <param name="Name">The user's name for the file.</param>
/// <param name="Numbers">The entries that it gave.</param>
/// <param name="Repeated">How many of its results were entered before.</param>
/// <param name="Account">How it was read.</param>
/// <param name="Warnings">What looked wrong.</param>
internal sealed record CaseImport(string Name, int[] Numbers, int Repeated, string[] Account, string[] Warnings)
{
    /// <summary>Logs the results that are new, so that each day's whole list can be dropped in again.</summary>
    public static CaseImport Enter(TestList tests, CaseFile file, EntryLog log, PageWording wording)
    {
        Entry[] read = [.. tests.Tests.Select(EntryOf)];
        Entry[] added = [.. read.Except(log.Standing.Select(entry => entry with { Number = 0 }))];
        int[] numbers = added.Length > 0 ? log.Add(added, file.Name) : [];
        return new CaseImport(
            file.Name,
            numbers,
            read.Length - added.Length,
            wording.Of(tests.Account),
            wording.Of(tests.Warnings)
        );
    }

    private static Entry EntryOf(NodeTest test) =>
        new(test.Node, test.IsPositive ? Finding.Positive : Finding.Negative, test.Date.ToString())
        {
            InfectedSince = test.InfectedSince?.ToString(),
            Isolated = test.Isolated?.ToString(),
        };
}
