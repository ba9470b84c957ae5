using System.Text.Json.Nodes;
using Forewarn.Cli;

namespace Forewarn.Tests;

/// <summary>A temporary folder in which a test writes files and runs the tool, in process.</summary>
internal sealed class Sandbox : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("forewarn-test-").FullName;

    public string PathOf(string name) => Path.Combine(Root, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    /// <summary>Copies a folder with all that is in it, and returns the copy's path.</summary>
    public string Copy(string folder, string name)
    {
        foreach (string file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
        {
            string copy = Path.Combine(PathOf(name), Path.GetRelativePath(folder, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }

        return PathOf(name);
    }

    /// <summary>What the tool reads when a file is named "-".</summary>
    public Stream? StandardInput { get; set; }

    /// <summary>Runs a command line, with its results in the folder "out" unless it names another.</summary>
    public ToolRun Run(params string[] args)
    {
        string[] line = args.Contains("--out") ? args : [.. args, "--out", PathOf("out")];
        using StringWriter output = new();
        using StringWriter errors = new();
        int exitCode = App.Run(line, new Terminal(output, errors), StandardInput);
        return new ToolRun(exitCode, output.ToString(), errors.ToString(), line[Array.IndexOf(line, "--out") + 1]);
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}

internal sealed record ToolRun(int ExitCode, string Output, string Errors, string Folder)
{
    public JsonNode Summary => JsonNode.Parse(Text("summary.json"))!;

    public ToolRun Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit {ExitCode}: {Errors}");
        return this;
    }

    /// <summary>Asserts exit code 2 and a message with all these phrases.</summary>
    public void Refused(params string[] phrases)
    {
        Assert.True(ExitCode == 2, $"Exit {ExitCode}: {Errors}");
        Assert.All(phrases, phrase => Assert.Contains(phrase, Errors, StringComparison.Ordinal));
    }

    public string Text(string name) => File.ReadAllText(Path.Combine(Succeeded().Folder, name));

    public List<Dictionary<string, string>> Rows(string name) => Csv.Read(Path.Combine(Succeeded().Folder, name));
}
