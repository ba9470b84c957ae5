using System.Text.Json.Nodes;

namespace Forewarn.Workflows;

/// <summary>What the program that faces the user adds to a request. None of it changes a figure.</summary>
public sealed record FrontEnd
{
    /// <summary>What warnings and reports call a setting.</summary>
    public Func<Setting, string> NameOf { get; init; } = setting => setting.ToString();

    /// <summary>Told how far the work has come, from any thread.</summary>
    public IProgress<WorkProgress>? Progress { get; init; }

    /// <summary>A command that repeats the run, which the report shows.</summary>
    public string? Command { get; init; }

    /// <summary>Files that the front end read itself, which saving must not overwrite.</summary>
    public IReadOnlyList<string> Inputs { get; init; } = [];

    /// <summary>The front end's own options, which the summary lists with those of the request.</summary>
    public JsonObject Options { get; init; } = [];
}
