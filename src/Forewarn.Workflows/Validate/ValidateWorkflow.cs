using Forewarn.Reports;

namespace Forewarn.Workflows;

/// <summary>Answers a <see cref="ValidateRequest"/>.</summary>
internal static class ValidateWorkflow
{
    public static void Run(WorkflowRun run, ValidateRequest request)
    {
        request.Snapshots.CheckAndRecord(run);
        ForecastOptions options = request.Loyalty.CheckAndRecord(run, request.Spread.CheckAndRecord(run));
        options = SampleSize.CheckAndRecord(run, options, request.Sample);
        run.Record(Setting.Methods, string.Join(',', request.Methods.Select(method => method.Name)));
        run.Record(Setting.HighRisk, request.HighRisk.ToString());

        var input = new ContactInput(run, request.Contacts, request.Snapshots.Window, request.Loyalty);
        History history = input.Cut(run, request.Snapshots);
        options = options with { Focus = input.ReadFocus(run, request.Loyalty) };
        options = SampleSize.FitTo(history, run, options, request.Sample);
        var validation = LoyaltyValidation.Run(history, options, request.HighRisk, run.Progress, run.Cancellation);

        run.Warn(validation.Warnings);
        ValidationSummary.Add(run, validation);
        ValidationAnswer.Add(run, validation);
        run.Tables.AddRange(ValidationTables.Of(validation));
        MethodComparison comparison = MethodScores.Add(run, validation, [.. request.Methods.Distinct()]);
        run.Page = notes => new ValidationPage(validation, comparison, notes).Build();
    }
}
