namespace Forewarn.Tests;

/// <summary>
/// Public data sets that are not part of the project. A test that asks for one is skipped without them.
/// </summary>
internal static class PublicData
{
    /// <summary>The paper's sexual contact network, with the options that give the paper's cut.</summary>
    public static string[] SexualContacts =>
        [File("rocha/contacts.txt"), "--undirected", "--window", "182", "--snapshots", "6"];

    public static string File(string name)
    {
        string? folder = Environment.GetEnvironmentVariable("FOREWARN_DATA");
        Assert.SkipWhen(string.IsNullOrEmpty(folder), "FOREWARN_DATA does not name the folder of public data.");
        return Path.Combine(folder, name);
    }
}
