namespace Forewarn.Tests;

/// <summary>Small invented files, each of a kind that is easily misread.</summary>
internal static class Fixture
{
    public static string PathOf(string name) => Path.Combine(AppContext.BaseDirectory, "Files", "Fixtures", name);

    /// <summary>Runs a command line in which each word that names a fixture stands for its path.</summary>
    public static ToolRun RunOnFixtures(this Sandbox sandbox, string line) =>
        sandbox.Run([.. line.Split(' ').Select(word => File.Exists(PathOf(word)) ? PathOf(word) : word)]);

    /// <summary>The nodes that a trace reaches forwards, in order of their ids.</summary>
    public static string Reached(this ToolRun run) =>
        string.Join(
            " ",
            run.Rows("chains.csv").Where(row => row["direction"] == "out").Select(row => row["node"]).Order()
        );

    public static void Says(string text, params string[] phrases) =>
        Assert.All(phrases, phrase =>
            Assert.True(text.Contains(phrase, StringComparison.Ordinal), $"No '{phrase}' in: {text}")
        );
}
