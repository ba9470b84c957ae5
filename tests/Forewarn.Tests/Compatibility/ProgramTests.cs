using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Forewarn.Tests;

/// <summary>Users' own C# programs, each compiled and run as a process.</summary>
public sealed partial class ProgramTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void A_program_compiled_against_the_release_prints_the_same_on_todays_libraries()
    {
        string printed = Compiler.Run(
            File.ReadAllText(Release.First.PathOf("program.cs.txt")),
            Release.First.PathOf("api"),
            sandbox
        );
        Assert.Equal(
            File.ReadAllText(Release.First.PathOf("program-output.txt")),
            printed,
            ignoreLineEndingDifferences: true
        );
    }

    [Fact]
    public void The_first_example_of_the_docs_writes_the_same_folder_as_the_tool()
    {
        string contacts = GenerateRegistry();
        Compiler.Run(DocExamples()[0], AppContext.BaseDirectory, sandbox);
        string attributes = sandbox.PathOf("movements-attributes.csv");
        ToolRun tool = sandbox.Run("assess", contacts, "--attributes", attributes, "--index-case", "farm-153");

        Dictionary<string, string> expected = ComparableFiles(tool.Succeeded().Folder);
        Assert.Contains("risk.geojson", expected);
        Dictionary<string, string> written = ComparableFiles(sandbox.PathOf("results"));
        Assert.Equal(expected.Keys.Order(), written.Keys.Order());
        Assert.All(expected.Keys, name => Assert.Equal(expected[name], written[name]));
    }

    [Fact]
    public void The_examples_of_the_docs_run_as_one_program()
    {
        GenerateRegistry();
        string printed = Compiler.Run(string.Concat(DocExamples()), AppContext.BaseDirectory, sandbox);
        Assert.Contains("neighbours", printed, StringComparison.Ordinal);
    }

    private static string[] DocExamples()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/library.md"));
        return [.. Example().Matches(page).Select(example => example.Groups[1].Value)];
    }

    [GeneratedRegex("```csharp(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Example();

    [GeneratedRegex("<h3>To repeat it.*?</pre>|\\s+", RegexOptions.Singleline)]
    private static partial Regex CommandOrSpace();

    private string GenerateRegistry()
    {
        string contacts = sandbox.PathOf("movements.csv");
        sandbox.Run("generate", "registry", "--size", "200", "--out", contacts).Succeeded();
        return contacts;
    }

    /// <summary>Every file, without what only a command line has: its own options, and the command to repeat.</summary>
    private Dictionary<string, string> ComparableFiles(string folder)
    {
        Dictionary<string, string> files = [];
        foreach (string file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
        {
            files[Path.GetRelativePath(folder, file)] = File.ReadAllText(file);
        }

        JsonNode summary = JsonNode.Parse(files["summary.json"])!;
        foreach (string option in (string[])["out", "json", "quiet"])
        {
            summary["options"]!.AsObject().Remove(option);
        }

        string root = sandbox.Root + Path.DirectorySeparatorChar;
        string rootInJson = root.Replace(@"\", @"\\", StringComparison.Ordinal);
        files["summary.json"] = summary.ToJsonString().Replace(rootInJson, "", StringComparison.Ordinal);
        string report = files["report.html"].Replace(root, "", StringComparison.Ordinal);
        files["report.html"] = CommandOrSpace().Replace(report, "");
        return files;
    }
}
