using System.CommandLine;
using System.Runtime.CompilerServices;

namespace Forewarn.Cli;

/// <summary>What came with a command line, and that its parsed form has no room for.</summary>
/// <param name="OptionFiles">The files of saved options that it named.</param>
/// <param name="StandardInput">What stands in for the process's standard input, if anything.</param>
internal sealed record Invocation(IReadOnlyList<string> OptionFiles, Stream? StandardInput)
{
    private static readonly ConditionalWeakTable<ParseResult, Invocation> Attached = [];

    public static Invocation Of(ParseResult parsed) =>
        Attached.TryGetValue(parsed, out Invocation? invocation) ? invocation : new([], null);

    public void AttachTo(ParseResult parsed) => Attached.Add(parsed, this);
}
