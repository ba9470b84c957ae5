namespace Forewarn.Tests;

/// <summary>Small input files for tests of reports.</summary>
internal static class ReportInputs
{
    /// <summary>Five periods of contacts, whose hub is n0.</summary>
    public static string Contacts(this Sandbox sandbox, int nodes = 120) =>
        sandbox.Write(
            "contacts.csv",
            Histories.AsCsv(Histories.RandomContacts(seed: 3, nodes, links: 3 * nodes, snapshots: 5))
        );

    /// <summary>A type, region and place for every node but n1.</summary>
    public static string Attributes(this Sandbox sandbox, int nodes = 120) =>
        sandbox.Write(
            "nodes.csv",
            "id,type,region,longitude,latitude\n"
                + string.Concat(
                    Enumerable
                        .Range(0, nodes)
                        .Where(node => node != 1)
                        .Select(node =>
                            Invariant(
                                $"n{node},{(node % 10 == 0 ? "market" : "farm")},{(node % 3 == 0 ? "Västra" : "North")},{10 + (node % 11 / 10.0)},{45 + (node % 7 / 10.0)}\n"
                            )
                        )
                )
        );
}
