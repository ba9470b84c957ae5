using System.CommandLine;
using System.Text.Json.Nodes;

namespace Forewarn.Cli;

/// <summary><c>forewarn assess</c>: who is at risk in the coming window.</summary>
internal static class AssessCommand
{
    private const int Shown = 10;

    private static readonly Option<string?> Method = OptionText.Declare("--method", "learned|loyalty|replay|degree", "How to rank; loyalty is the paper's method", "learned");

    public static Command Create(Terminal terminal)
    {
        var command = new Command("assess", "Who is at risk in the coming window") { ReadingArguments.Contacts(), OutbreakArguments.IndexCase };
        command.AddOptions([.. RecordedExposure.Options, .. ReadingArguments.All, .. SnapshotArguments.All, .. OutbreakArguments.All, Method, .. MethodArguments.All]);
        return CommandRun.Attach(command, terminal, Run);
    }

    private static void Run(CommandRun run)
    {
        // Options are checked before the files are read, so that a typing slip costs no wait.
        SnapshotOptions cut = SnapshotArguments.Bind(run.Parsed);
        ForecastOptions options = MethodArguments.Bind(run.Parsed);
        IForecastMethod method = ForecastMethods.Named(run.Parsed.GetRequiredValue(Method)!);
        TraceOptions? tracing = RecordedExposure.Bind(run.Parsed);
        string[] indexCases = run.Parsed.GetValue(OutbreakArguments.IndexCase) is [_, ..] named
            ? named
            : throw new ForewarnException("Name the farm or person where the outbreak was found with --index-case ID.");

        var input = new ContactInput(run);
        History history = input.Cut(cut);
        Exposure? exposure = tracing is null ? null : RecordedExposure.Trace(input, indexCases, tracing);
        options = MethodArguments.FitSample(run, options with { Focus = input.ReadFocus() }, history);
        Assessment assessment = Assessment.Run(history, indexCases, method, options, run.Progress, run.Cancellation);

        run.Results.Add(assessment);
        run.Warn(assessment.Warnings);
        Summarise(run.Summary, assessment);
        var list = new RiskList(assessment, exposure);
        if (exposure is not null)
        {
            RecordedExposure.Add(run, exposure, list);
        }

        Answer(run, assessment);
        TrackRecordAccount.Add(run, assessment);
        run.Write(input.JoinAttributes(list.ToTable(), list.NodeOf));
    }

    private static void Summarise(JsonObject summary, Assessment assessment)
    {
        summary["method"] = assessment.Method.Name;
        summary["index_cases"] = Json.Array(assessment.IndexCases, id => id);
        summary["forecast"] = new JsonObject { ["start"] = Json.Time(assessment.History.ForecastStart), ["end"] = Json.Time(assessment.History.ForecastEnd) };
        summary["listed"] = assessment.Ranking.Count;
        summary["transitions"] = Json.Transitions(assessment.LoyaltyModel.Transitions);
        summary["potentials"] = Json.Potentials(assessment.LoyaltyModel);
    }

    private static void Answer(CommandRun run, Assessment assessment)
    {
        run.Say($"Forecast for {assessment.History.ForecastStart} up to {assessment.History.ForecastEnd}, from {string.Join(", ", assessment.IndexCases)}, by the method '{assessment.Method.Name}'.");
        if (assessment.Ranking.Count == 0)
        {
            run.Say("No node can be listed. That does not mean that nobody is at risk: see the warnings.");
            return;
        }

        run.Say(Invariant($"Check first ({Math.Min(Shown, assessment.Ranking.Count)} of {assessment.Ranking.Count:N0} listed):"));
        run.Say(Terminal.Align([
            ["rank", "node", "risk", "why"],
            .. assessment.Ranking.Take(Shown).Select(node => new[] { Invariant($"{node.Rank}"), node.Id, Invariant($"{node.Risk:0.000}"), node.Reason })]));
    }
}
