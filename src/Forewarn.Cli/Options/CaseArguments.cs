using System.CommandLine;
using Forewarn.Files;
using Forewarn.Workflows;
using static Forewarn.Cli.OptionText;

namespace Forewarn.Cli;

/// <summary>The options for what a team holds: cases, culls, stock periods and sizes.</summary>
internal static class CaseArguments
{
    private static readonly Option<string?> Cases = Declare(
        "--cases",
        "FILE",
        "Test results: node, date, and optionally result, suspected, isolated, removed, cleaned and more"
    );
    private static readonly Option<string?> Culls = Declare(
        "--culls",
        "FILE",
        "Holdings removed without a test: node, date, and optionally cleaned"
    );
    private static readonly Option<string?> Stocked = Declare(
        "--stocked",
        "FILE",
        "When holdings have animals: node, from, to; a blank end is open"
    );
    private static readonly Option<string?> Size = Column("--size", "Column of animals or capacity in the attributes");

    // Each of these is named after its setting.
    private static readonly Option[] OfCases =
    [
        Column("--case-node", "Column of the ids in --cases"),
        Column("--case-date", "Column of the date that counts"),
        Column("--case-result", "Column of the result; none makes every row a positive"),
        Repeated(
            "--positive",
            "VALUE",
            "A result that means positive, or a threshold such as \"<35\"; can be repeated"
        ),
        Repeated("--negative", "VALUE", "A result that means negative"),
        Repeated("--case-where", "COLUMN=VALUE", "Use only such rows of --cases, such as those of one disease"),
        Column("--case-suspected", "Column of the date on which signs were reported, or none"),
        Column("--case-isolated", "Column of the date from which it infects nobody, or none"),
        Column("--case-removed", "Column of the date of the cull, or none"),
        Column("--case-cleaned", "Column of the date on which cleaning ended, or none"),
        Declare("--blank-id", "above|skip", "Whether a list's row without an id is about the holding above it"),
        Repeated("--trust-date", "DATE", "A date in a list that is right, though far from the others or in the future"),
    ];
    private static readonly Option[] OfStock =
    [
        Column("--cull-node", "Column of the ids in --culls"),
        Column("--cull-date", "Column of the date in --culls"),
        Column("--cull-cleaned", "Column of the date of cleaning in --culls, or none"),
        Repeated("--cull-where", "COLUMN=VALUE", "Use only such rows of --culls"),
        Column("--stock-node", "Column of the ids in --stocked"),
        Column("--stock-from", "Column of the first day with animals, or none"),
        Column("--stock-to", "Column of the last day with animals, or none"),
        Repeated("--stock-where", "COLUMN=VALUE", "Use only such rows of --stocked"),
    ];

    /// <summary>The files and the sizes, which help lists early.</summary>
    public static Option[] Files { get; } = [Cases, Culls, Stocked, Size];

    /// <summary>How to read the files.</summary>
    public static Option[] Columns { get; } = [.. OfCases, .. OfStock];

    /// <summary>The request with these options set.</summary>
    public static InvestigateRequest WithCases(this InvestigateRequest request, ParseResult parsed) =>
        request with
        {
            Cases = parsed.GetValue(Cases),
            Culls = parsed.GetValue(Culls),
            Stocked = parsed.GetValue(Stocked),
            Size = parsed.GetValue(Size),
            CaseColumns = parsed
                .Settings(OfCases)
                .Aggregate(new CaseColumns(), (all, one) => all.With(one.Setting, one.Value)),
            StockColumns = parsed
                .Settings(OfStock)
                .Aggregate(new StockColumns(), (all, one) => all.With(one.Setting, one.Value)),
        };
}
