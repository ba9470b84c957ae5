using System.CommandLine;
using Forewarn.Files;
using Forewarn.Workflows;

namespace Forewarn.Cli;

/// <summary>The contact files, and the options that say how to read them.</summary>
internal static class ReadingArguments
{
    public static readonly Option<string?> Source = OptionText.Declare(
        "--source",
        "COLUMN",
        "Column of the sender: a header name or a number from 1"
    );
    public static readonly Option<string?> Target = OptionText.Declare("--target", "COLUMN", "Column of the receiver");
    public static readonly Option<string?> Time = OptionText.Declare(
        "--time",
        "COLUMN",
        "Column of the date or time; none makes each file one snapshot"
    );
    public static readonly Option<string?> Weight = OptionText.Declare(
        "--weight",
        "COLUMN",
        "Column of weights, such as animals moved; unused unless named"
    );
    public static readonly Option<bool> Undirected = OptionText.Flag("--undirected", "Contacts transmit both ways");
    public static readonly Option<string?> Exclude = OptionText.Declare(
        "--exclude",
        "FILE",
        "Ids to remove, such as slaughterhouses"
    );
    public static readonly Option<string?> Attributes = OptionText.Declare(
        "--attributes",
        "FILE",
        "Table about the nodes (type, region, coordinates), joined to the results"
    );
    public static readonly Option<string?> Delimiter = OptionText.Declare(
        "--delimiter",
        "NAME",
        "comma, semicolon, tab, bar, space, or the character [default: detected]"
    );
    public static readonly Option<string?> Encoding = OptionText.Declare(
        "--encoding",
        "NAME",
        "Encoding of text files, such as windows-1250 [default: detected]"
    );
    public static readonly Option<string?> DateFormat = OptionText.Declare(
        "--date-format",
        "FORMAT",
        "dmy, mdy, ymd, a pattern such as dd/MM/yyyy, number, unix, unix-ms or excel [default: detected]"
    );
    public static readonly Option<string?> DecimalMark = OptionText.Declare(
        "--decimal",
        "point|comma",
        "Decimal mark of weights and numeric times [default: detected]"
    );
    public static readonly Option<string?> Sheet = OptionText.Declare(
        "--sheet",
        "NAME",
        "Sheet of a workbook: its name or a number from 1"
    );
    public static readonly Option<bool> SkipBadRows = OptionText.Flag(
        "--skip-bad-rows",
        "Count rows that cannot be read, and go on without them"
    );

    public static Option[] All =>
        [
            Source,
            Target,
            Time,
            Weight,
            Undirected,
            Exclude,
            Attributes,
            Delimiter,
            Encoding,
            DateFormat,
            DecimalMark,
            Sheet,
            SkipBadRows,
        ];

    public static Argument<string[]> Contacts(bool required = true) =>
        new("CONTACTS")
        {
            Description =
                "Contact files: text, Excel, Parquet, gzip or ZIP; - is standard input; @FILE holds saved options",
            Arity = required ? ArgumentArity.OneOrMore : ArgumentArity.ZeroOrMore,
        };

    public static ContactSource Bind(ParseResult parsed) =>
        new(parsed.GetValue<string[]>("CONTACTS") ?? [])
        {
            Reading = new ReadOptions
            {
                Source = parsed.GetValue(Source),
                Target = parsed.GetValue(Target),
                Time = parsed.GetValue(Time),
                Weight = parsed.GetValue(Weight),
                Delimiter = parsed.GetValue(Delimiter),
                Encoding = parsed.GetValue(Encoding),
                DateFormat = parsed.GetValue(DateFormat),
                DecimalMark = parsed.GetValue(DecimalMark),
                Sheet = parsed.GetValue(Sheet),
                SkipBadRows = parsed.GetValue(SkipBadRows),
            },
            Undirected = parsed.GetValue(Undirected),
            Exclude = parsed.GetValue(Exclude),
            Attributes = parsed.GetValue(Attributes),
            StandardInput = Invocation.Of(parsed).StandardInput,
        };
}
