using System.CommandLine;
using Forewarn.Workflows;
using static Forewarn.Cli.OptionText;

namespace Forewarn.Cli;

/// <summary>The contact files, and the options that say how to read them. Each is named after its setting.</summary>
internal static class ReadingArguments
{
    private const string Detected = "[default: detected]";

    public static Option[] All { get; } =
    [
        Column("--source", "Column of the sender: a header name or a number from 1; a+b joins two"),
        Column("--target", "Column of the receiver"),
        Column("--time", "Column of the date or time, or several as in year+week; none makes each file one snapshot"),
        Column("--weight", "Column of weights, such as animals moved; unused unless named"),
        Flag("--undirected", "Contacts transmit both ways"),
        Column("--subject", "When rows are stays, arrivals or departures: column of the animal or patient"),
        Column("--place", "Column of the subject's place; each change of it is a contact"),
        Column("--until", "Column of the end of a contact that lasts"),
        Repeated("--where", "COLUMN=VALUE", "Use only such rows; != leaves them out; can be repeated"),
        Repeated("--missing-id", "VALUE", "A placeholder that is no node, such as 0; can be repeated"),
        Declare("--exclude", "FILE", "Ids to remove, such as slaughterhouses"),
        Declare("--attributes", "FILE", "Table about the nodes (type, region, coordinates), joined to the results"),
        Column("--id", $"Column of ids in the attributes {Detected}"),
        Column("--type", $"Column of the kind of node in the attributes, or none {Detected}"),
        Column("--region", $"Column of the region in the attributes, or none {Detected}"),
        Column("--x", $"Column of the longitude or easting in the attributes, or none {Detected}"),
        Column("--y", $"Column of the latitude or northing in the attributes {Detected}"),
        Declare("--grid-unit", "m|km", "Unit of coordinates that are not degrees, measured on the ground"),
        Column("--list-id", $"Column of ids in a list such as that of --exclude {Detected}"),
        Declare("--delimiter", "NAME", $"comma, semicolon, tab, bar, space, or the character {Detected}"),
        Declare("--encoding", "NAME", $"Encoding of text files, such as windows-1250 {Detected}"),
        Declare(
            "--date-format",
            "FORMAT",
            $"dmy, mdy, ymd, a pattern such as dd/MM/yyyy, week, number, unix, unix-ms or excel {Detected}"
        ),
        Declare("--decimal", "point|comma", $"Decimal mark of weights and numeric times {Detected}"),
        Declare("--sheet", "NAME", "Sheet of a workbook or table of an R file: a name, a number, or all"),
        Flag("--skip-bad-rows", "Count rows that cannot be read, and go on without them"),
    ];

    public static Argument<string[]> Contacts(bool required = true) =>
        new("CONTACTS")
        {
            Description =
                "Contact files: text, Excel, Parquet or R, packed or not; - is standard input; "
                + "@FILE holds saved options",
            Arity = required ? ArgumentArity.OneOrMore : ArgumentArity.ZeroOrMore,
        };

    public static ContactSource Bind(ParseResult parsed)
    {
        var source = new ContactSource(parsed.GetValue<string[]>("CONTACTS") ?? [])
        {
            StandardInput = Invocation.Of(parsed).StandardInput,
        };
        return parsed.Settings(All).Aggregate(source, (all, one) => all.With(one.Setting, one.Value));
    }
}
