using System.CommandLine;
using Forewarn.Files;

namespace Forewarn.Cli;

/// <summary>The contact files, and the options that say how to read them.</summary>
internal static class ReadingArguments
{
    public static readonly Option<string?> Source = OptionText.Declare("--source", "COLUMN", "Column of the sender: a header name or a number from 1");
    public static readonly Option<string?> Target = OptionText.Declare("--target", "COLUMN", "Column of the receiver");
    public static readonly Option<string?> Time = OptionText.Declare("--time", "COLUMN", "Column of the date or time");
    public static readonly Option<string?> Weight = OptionText.Declare("--weight", "COLUMN", "Column of weights, such as animals moved; unused unless named");
    public static readonly Option<bool> Undirected = OptionText.Flag("--undirected", "Contacts transmit both ways");
    public static readonly Option<string?> Exclude = OptionText.Declare("--exclude", "FILE", "Ids to remove, such as slaughterhouses");
    public static readonly Option<string?> Attributes = OptionText.Declare("--attributes", "FILE", "Table about the nodes (type, region, coordinates), joined to the results");

    public static Option[] All => [Source, Target, Time, Weight, Undirected, Exclude, Attributes];

    public static Argument<string[]> Contacts(bool required = true) => new("CONTACTS")
    {
        Description = "Contact files",
        Arity = required ? ArgumentArity.OneOrMore : ArgumentArity.ZeroOrMore,
    };

    public static ReadOptions Bind(ParseResult parsed) => new()
    {
        Source = parsed.GetValue(Source),
        Target = parsed.GetValue(Target),
        Time = parsed.GetValue(Time),
        Weight = parsed.GetValue(Weight),
    };
}
