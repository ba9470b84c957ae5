using System.CommandLine;
using Forewarn.Workflows;

namespace Forewarn.Cli;

/// <summary><c>forewarn validate</c>: how well the forecast would have worked in the past.</summary>
internal static class ValidateCommand
{
    private static readonly Option<string?> Methods = OptionText.Declare(
        "--methods",
        "A,B",
        "Methods to score; the first is compared with each of the others",
        string.Join(',', ForecastMethods.All.Select(method => method.Name))
    );

    private static readonly Option<string?> Question = OptionText.Declare(
        "--question",
        "assess|investigate",
        "The command whose answers are tested",
        "assess"
    );
    private static readonly Option<string?> Lag = OptionText.Declare(
        "--lag",
        "LENGTH",
        "How much of the end of the records is hidden from an investigation [default: 7d]"
    );
    private static readonly Option<string?> Outbreaks = OptionText.Declare(
        "--outbreaks",
        "N",
        "Hidden outbreaks to investigate",
        "300"
    );

    private static Option[] OfAssessment =>
        [.. SnapshotArguments.All, .. OutbreakArguments.All, Methods, .. MethodArguments.All, MethodArguments.HighRisk];

    private static Option[] OfInvestigation =>
        [InvestigationArguments.Today, InvestigationArguments.Lookback, Lag, Outbreaks];

    public static Command Create(Terminal terminal)
    {
        var command = new Command("validate", "How well the forecast would have worked in the past")
        {
            ReadingArguments.Contacts(),
        };
        command.AddOptions([Question, .. ReadingArguments.All, .. OfAssessment, .. OfInvestigation]);
        return RequestRunner.Attach(command, terminal, Bind);
    }

    private static Request Bind(ParseResult parsed)
    {
        if (parsed.OneOf(Question, "assess", "investigate") == "assess")
        {
            parsed.Forbid(OfInvestigation, "applies to investigations. Add --question investigate, or leave it out.");
            return BindAssessment(parsed);
        }

        parsed.Forbid(
            OfAssessment.Except([OutbreakArguments.Transmission]),
            "does not apply to --question investigate. Leave it out."
        );
        return new ValidateInvestigationRequest
        {
            Contacts = ReadingArguments.Bind(parsed),
            Today = parsed.GetValue(InvestigationArguments.Today),
            Lookback = parsed.Length(InvestigationArguments.Lookback),
            Lag = parsed.Length(Lag),
            Transmission = parsed.Number(OutbreakArguments.Transmission)!.Value,
            Outbreaks = parsed.Whole(Outbreaks)!.Value,
        };
    }

    private static ValidateRequest BindAssessment(ParseResult parsed) =>
        new()
        {
            Contacts = ReadingArguments.Bind(parsed),
            Snapshots = SnapshotArguments.Bind(parsed),
            Spread = OutbreakArguments.Bind(parsed),
            Loyalty = MethodArguments.Bind(parsed),
            Methods = [.. parsed.GetRequiredValue(Methods)!.Split(',').Select(ForecastMethods.Named)],
            Sample = MethodArguments.BindSample(parsed),
            HighRisk = HighRisk.Parse(parsed.GetRequiredValue(MethodArguments.HighRisk)!),
        };
}
