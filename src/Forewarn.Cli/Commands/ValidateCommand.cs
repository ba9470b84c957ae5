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

    public static Command Create(Terminal terminal)
    {
        var command = new Command("validate", "How well the forecast would have worked in the past")
        {
            ReadingArguments.Contacts(),
        };
        command.AddOptions([.. ReadingArguments.All, .. SnapshotArguments.All, .. OutbreakArguments.All]);
        command.AddOptions([Methods, .. MethodArguments.All, MethodArguments.HighRisk]);
        return RequestRunner.Attach(command, terminal, Bind);
    }

    private static ValidateRequest Bind(ParseResult parsed) =>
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
