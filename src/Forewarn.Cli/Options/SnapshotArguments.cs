using System.CommandLine;
using Forewarn.Workflows;

namespace Forewarn.Cli;

/// <summary>The options that cut contacts into snapshots.</summary>
internal static class SnapshotArguments
{
    public static readonly Option<string?> Window = OptionText.Declare(
        "--window",
        "LENGTH",
        "Length of a snapshot: 1y, 6mo, 2w, 182d, 1h, 20min, or a number [default: chosen from the data]"
    );
    public static readonly Option<string?> Start = OptionText.Declare(
        "--start",
        "TIME",
        "Run windows forwards from here"
    );
    public static readonly Option<string?> End = OptionText.Declare(
        "--end",
        "TIME",
        "Ignore contacts from this time on"
    );
    public static readonly Option<string?> Snapshots = OptionText.Declare(
        "--snapshots",
        "N",
        "Keep only the last N snapshots"
    );
    public static readonly Option<string?> MinLinks = OptionText.Declare(
        "--min-links",
        "N",
        "Drop windows with fewer links",
        "1"
    );

    public static Option[] All => [Window, Start, End, Snapshots, MinLinks];

    public static SnapshotSettings Bind(ParseResult parsed) =>
        new()
        {
            Window = parsed.GetValue(Window) is string window ? Forewarn.Window.Parse(window) : null,
            Start = parsed.GetValue(Start),
            End = parsed.GetValue(End),
            Count = parsed.Whole(Snapshots),
            MinLinks = parsed.Whole(MinLinks)!.Value,
        };
}
