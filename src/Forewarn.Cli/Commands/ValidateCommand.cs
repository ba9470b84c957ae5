using System.CommandLine;

namespace Forewarn.Cli;

/// <summary><c>forewarn validate</c>: how well the forecast would have worked in the past.</summary>
internal static class ValidateCommand
{
    public static readonly Option<string?> HighRiskOption = OptionText.Declare("--high-risk", "SHARE|RISK", "The replayed nodes that count as high risk: a share such as 50%, or those above a risk such as 0.6", "25%");

    public static Command Create(Terminal terminal)
    {
        var command = new Command("validate", "How well the forecast would have worked in the past") { ReadingArguments.Contacts() };
        command.AddOptions([.. ReadingArguments.All, .. SnapshotArguments.All, .. OutbreakArguments.All, .. MethodScores.Options, .. MethodArguments.All, HighRiskOption]);
        return CommandRun.Attach(command, terminal, Run);
    }

    private static void Run(CommandRun run)
    {
        SnapshotOptions cut = SnapshotArguments.Bind(run.Parsed);
        ForecastOptions options = MethodArguments.Bind(run.Parsed);
        HighRisk highRisk = HighRisk.Parse(run.Parsed.GetRequiredValue(HighRiskOption)!);
        IForecastMethod[] methods = MethodScores.Bind(run.Parsed);

        var input = new ContactInput(run);
        History history = input.Cut(cut);
        options = MethodArguments.FitSample(run, options with { Focus = input.ReadFocus() }, history);
        LoyaltyValidation validation = LoyaltyValidation.Run(history, options, highRisk, run.Progress, run.Cancellation);

        run.Results.Add(validation);
        run.Warn(validation.Warnings);
        ValidationSummary.Add(run.Summary, validation);
        run.Say(ValidationAnswer.Lines(validation));
        Array.ForEach(ValidationTables.Of(validation), run.Write);
        MethodScores.Add(run, validation, methods);
    }
}
