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
    public static string Attributes(this Sandbox sandbox, int nodes = 120)
    {
        IEnumerable<string> rows = Enumerable.Range(0, nodes).Where(node => node != 1).Select(AttributesOf);
        return sandbox.Write("nodes.csv", "id,type,region,longitude,latitude\n" + string.Concat(rows));
    }

    /// <summary>Assesses those contacts and attributes from the hub, by the quick loyalty method.</summary>
    public static ToolRun AssessHub(this Sandbox sandbox, params string[] options)
    {
        string[] files = [sandbox.Contacts(), "--attributes", sandbox.Attributes()];
        return sandbox.Run(["assess", .. files, "--index-case", "n0", "--method", "loyalty", .. options]);
    }

    private static string AttributesOf(int node)
    {
        string type = node % 10 == 0 ? "market" : "farm";
        string region = node % 3 == 0 ? "Västra" : "North";
        return Invariant($"n{node},{type},{region},{10 + (node % 11 / 10.0)},{45 + (node % 7 / 10.0)}\n");
    }
}
